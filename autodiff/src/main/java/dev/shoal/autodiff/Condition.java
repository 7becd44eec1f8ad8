package dev.shoal.autodiff;

/** A comparison of two expressions, on which a model can branch. */
public final class Condition {
    private final Expr lesser;
    private final Expr greater;

    Condition(Expr lesser, Expr greater) {
        this.lesser = lesser;
        this.greater = greater;
    }

    /** Both sides are computed. The unused one may be NaN: it reaches neither the value nor the gradient. */
    public Expr select(Expr then, Expr otherwise) {
        Graph graph = lesser.graph();
        return graph.expr(graph.table.select(lesser.id, graph.id(greater), graph.id(then), graph.id(otherwise)));
    }

    /**
     * The value where this holds, and minus infinity elsewhere: for a log density and its support. It is cheaper than
     * {@link #select}, because the gradient is the value's on both sides.
     */
    public Expr guard(Expr value) {
        Graph graph = lesser.graph();
        return graph.expr(graph.table.guard(lesser.id, graph.id(greater), graph.id(value)));
    }

    public Expr select(Expr then, double otherwise) {
        return select(then, lesser.graph().constant(otherwise));
    }

    public Expr select(double then, double otherwise) {
        return select(lesser.graph().constant(then), otherwise);
    }
}
