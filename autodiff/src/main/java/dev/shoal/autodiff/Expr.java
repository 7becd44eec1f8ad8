package dev.shoal.autodiff;

/** A real number that depends on the inputs of a {@link Graph}. Two are equal when they are the same node. */
public final class Expr {
    final int id;
    private final Graph graph;

    Expr(Graph graph, int id) {
        this.graph = graph;
        this.id = id;
    }

    public Graph graph() {
        return graph;
    }

    /** Whether this depends on no input. */
    public boolean isConstant() {
        return graph.table.isConstant(id);
    }

    /** The value of an expression that {@link #isConstant is constant}. */
    public double constantValue() {
        if (!isConstant()) {
            throw new IllegalStateException("The expression depends on an input");
        }
        return graph.table.get(id).constant;
    }

    public Expr plus(Expr other) {
        return graph.expr(graph.table.sum().add(1, id).add(1, graph.id(other)).build());
    }

    public Expr plus(double other) {
        return graph.expr(graph.table.affine(1, id, other));
    }

    public Expr minus(Expr other) {
        return graph.expr(graph.table.sum().add(1, id).add(-1, graph.id(other)).build());
    }

    public Expr minus(double other) {
        return plus(-other);
    }

    /** other - this. */
    public Expr subtractedFrom(double other) {
        return graph.expr(graph.table.affine(-1, id, other));
    }

    public Expr negate() {
        return times(-1);
    }

    public Expr times(Expr other) {
        return graph.expr(graph.table.multiply(id, graph.id(other)));
    }

    public Expr times(double other) {
        return graph.expr(graph.table.scale(other, id));
    }

    public Expr over(Expr other) {
        return graph.expr(graph.table.divide(id, graph.id(other)));
    }

    public Expr over(double other) {
        return over(graph.constant(other));
    }

    /** numerator / this. */
    public Expr dividing(double numerator) {
        return graph.constant(numerator).over(this);
    }

    public Expr square() {
        return times(this);
    }

    public Expr sqrt() {
        return apply(Op.SQRT);
    }

    public Expr exp() {
        return apply(Op.EXP);
    }

    public Expr log() {
        return apply(Op.LOG);
    }

    /** This to a power. The base must be positive, unless the power is a constant whole number up to 16. */
    public Expr pow(Expr power) {
        return power.isConstant()
                ? pow(power.constantValue())
                : log().times(power).exp();
    }

    public Expr pow(double power) {
        if (power != Math.rint(power) || Math.abs(power) > 16) {
            return log().times(power).exp();
        }
        if (power <= 0) {
            return power == 0 ? graph.constant(1) : pow(-power).dividing(1);
        }
        return power % 2 == 0 ? pow(power / 2).square() : times(pow(power - 1));
    }

    /** ln(1 + exp(this)), without overflow. Its error is absolute, about 1e-16, where the result is small. */
    public Expr softplus() {
        return apply(Op.SOFTPLUS);
    }

    /** 1 / (1 + exp(-this)), without overflow. */
    public Expr logistic() {
        return apply(Op.LOGISTIC);
    }

    /** Its error is absolute, about 2e-16. */
    public Expr tanh() {
        return times(2).logistic().times(2).minus(1);
    }

    /** The standard normal distribution function, with full relative precision in the lower tail. */
    public Expr normalCdf() {
        return apply(Op.NORMAL_CDF);
    }

    public Expr min(Expr other) {
        return graph.expr(graph.table.extreme(Op.MIN, id, graph.id(other)));
    }

    public Expr min(double other) {
        return min(graph.constant(other));
    }

    public Expr max(Expr other) {
        return graph.expr(graph.table.extreme(Op.MAX, id, graph.id(other)));
    }

    public Expr max(double other) {
        return max(graph.constant(other));
    }

    public Expr abs() {
        return max(negate());
    }

    /** The same value, through which no gradient passes. */
    public Expr detach() {
        return apply(Op.DETACH);
    }

    /** The test this &lt; other, which is false when either is NaN. */
    public Condition below(Expr other) {
        return new Condition(this, other);
    }

    public Condition below(double other) {
        return below(graph.constant(other));
    }

    public Condition above(Expr other) {
        return other.below(this);
    }

    public Condition above(double other) {
        return above(graph.constant(other));
    }

    private Expr apply(Op op) {
        return graph.expr(graph.table.apply(op, id));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Expr expr && graph == expr.graph && id == expr.id;
    }

    @Override
    public int hashCode() {
        return id;
    }
}
