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

    /** Whether this is above 0 by its form, as an exponential is, underflow aside. False says nothing. */
    public boolean isPositive() {
        return graph.table.isPositive(id);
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

    /**
     * This to a power, for any base: a negative one takes a whole power, and 0 to the power 0 is 1. It costs more than
     * {@link #pow} where the base may be 0 or less and the power is not constant.
     */
    public Expr power(Expr power) {
        if (power.isConstant()) {
            double y = power.constantValue();
            if (isConstant()) {
                return graph.constant(StrictMath.pow(constantValue(), y));
            }
            if (y != Math.rint(y) || Math.abs(y) <= 16) {
                return y == 0.5 ? sqrt() : pow(y);
            }
        }
        if (isPositive()) {
            return pow(power);
        }
        Expr size = abs().log().times(power).exp();
        Expr half = power.times(0.5);
        Expr sign = half.equalTo(half.floor()).times(2).minus(1);
        Expr ofNegative = power.floor().below(power).select(graph.constant(Double.NaN), sign.times(size));
        // The slope at a base of 0 is 1 for a power of 1, and 0 for any higher.
        Expr vanishing = times(power.equalTo(graph.constant(1)));
        Expr ofZero = power.above(0).select(vanishing, power.below(0).select(Double.POSITIVE_INFINITY, 1));
        Expr ofOthers = equalTo(graph.constant(0)).above(0).select(ofZero, size);
        return below(0).select(ofNegative, ofOthers);
    }

    /** ln(1 + this), with full relative precision near 0. */
    public Expr log1p() {
        return call(Primitive.LOG1P);
    }

    /** exp(this) - 1, with full relative precision near 0. */
    public Expr expm1() {
        return call(Primitive.EXPM1);
    }

    /** ln(this). That of a {@link #logistic} stays finite where the logistic underflows. */
    public Expr logProbability() {
        return graph.table.get(id).op == Op.LOGISTIC
                ? logit().negate().softplus().negate()
                : log();
    }

    /** ln(1 - this). That of a {@link #logistic} stays finite where the logistic rounds to 1. */
    public Expr logComplement() {
        return graph.table.get(id).op == Op.LOGISTIC ? logit().softplus().negate() : negate().log1p();
    }

    /** ln(this / (1 - this)), the inverse of {@link #logistic}. */
    public Expr logit() {
        Node node = graph.table.get(id);
        return node.op == Op.LOGISTIC ? graph.expr(node.args[0]) : log().minus(logComplement());
    }

    /** This times the other, but 0 where this is 0 even if the other is infinite: for x ln y. */
    public Expr timesUnlessZero(Expr other) {
        return graph.expr(graph.table.guardedMultiply(id, graph.id(other)));
    }

    public Expr sin() {
        return call(Primitive.SIN);
    }

    public Expr cos() {
        return call(Primitive.COS);
    }

    /** ln Gamma(this). It is infinite at 0, and NaN below. */
    public Expr logGamma() {
        return call(Primitive.LOG_GAMMA);
    }

    /** The greatest whole number that is not above this. Its gradient is 0, like those of round and trunc. */
    public Expr floor() {
        return call(Primitive.FLOOR);
    }

    /** The nearest whole number. Halves go upwards: -2.5 gives -2. */
    public Expr round() {
        return call(Primitive.ROUND);
    }

    /** The whole part, towards 0. */
    public Expr trunc() {
        return call(Primitive.TRUNC);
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

    /** 1 where the two are equal, otherwise 0. NaN equals nothing. */
    public Expr equalTo(Expr other) {
        return graph.expr(graph.table.call(Primitive.EQUAL, id, graph.id(other)));
    }

    /** 1 where this is not above the other, otherwise 0, as where either is NaN. */
    public Expr atMost(Expr other) {
        return graph.expr(graph.table.call(Primitive.AT_MOST, id, graph.id(other)));
    }

    private Expr call(Primitive function) {
        return graph.expr(graph.table.call(function, id));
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
