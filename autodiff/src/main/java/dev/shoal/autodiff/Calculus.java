package dev.shoal.autodiff;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** Derivatives and roots. Both are expressions of the same graph, so they can be differentiated in turn. */
public final class Calculus {
    /** Some special functions can be differentiated only once or twice. */
    public static final class NoDerivativeException extends IllegalStateException {
        private static final long serialVersionUID = 1;

        NoDerivativeException(String function) {
            super("No derivative of " + function);
        }
    }

    private Calculus() {}

    /** The derivatives of an output with respect to inputs, by one reverse sweep. */
    public static List<Expr> gradient(Expr output, List<Expr> inputs) {
        Graph graph = output.graph();
        int[] ids = graph.ids(inputs);
        if (Arrays.stream(ids).anyMatch(id -> graph.table.get(id).op != Op.INPUT)) {
            throw new IllegalArgumentException("A gradient is taken with respect to inputs of the graph");
        }
        return Arrays.stream(ReverseSweep.gradient(graph.table, output.id, ids))
                .mapToObj(graph::expr)
                .toList();
    }

    /** f'(at), with all else that f uses held fixed. */
    public static Expr slope(UnaryOperator<Expr> f, Expr at) {
        return tangent(f, at).slope();
    }

    /**
     * The x at which f(x) = 0, after a fixed number of Newton steps: enough of them, and a start from which they
     * converge, are the caller's to choose.
     *
     * <p>Its derivative is the implicit one, -(df/dp) / (df/dx), which can be differentiated in turn to any order. The
     * gradient costs the same however many steps there are, because it shares the last step's evaluation of f. It is
     * therefore as exact as the point from which that step starts.
     */
    public static Expr root(UnaryOperator<Expr> f, Expr start, int steps) {
        if (steps < 1) {
            throw new IllegalArgumentException("steps must be at least 1, not " + steps);
        }
        Expr x = start;
        Expr from = start;
        for (int step = 0; step < steps; step++) {
            from = x.detach();
            Tangent tangent = tangent(f, from);
            x = from.minus(tangent.value().over(tangent.slope().detach()));
        }
        if (x.isConstant()) {
            return x;
        }
        Graph graph = x.graph();
        // One step solves a linear equation from any start, so the start says nothing of the root.
        int unknown = Roots.unknown(graph.table, steps == 1 ? x.id : from.id);
        return graph.expr(Roots.root(graph.table, x.id, unknown, graph.id(f.apply(graph.expr(unknown)))));
    }

    private static Tangent tangent(UnaryOperator<Expr> f, Expr at) {
        Graph graph = at.graph();
        int mark = graph.table.mark(at.id);
        Expr value = f.apply(graph.expr(mark));
        Expr slope = graph.expr(ReverseSweep.gradient(graph.table, graph.id(value), new int[] {mark})[0]);
        return at.isConstant() ? new Tangent(folded(value, mark), folded(slope, mark)) : new Tangent(value, slope);
    }

    /** A mark hides its constant from folding. This is the constant that x comes to, if nothing else in it varies. */
    private static Expr folded(Expr x, int mark) {
        NodeTable table = x.graph().table;
        int[] output = {x.id};
        boolean[] needed = table.neededBy(output);
        for (int id = 0; id <= x.id; id++) {
            Op op = table.get(id).op;
            // An earlier mark or unknown may be the variable of an enclosing slope or root.
            if (needed[id] && (op == Op.INPUT || ((op == Op.MARK || op == Op.UNKNOWN) && id < mark))) {
                return x;
            }
        }
        Lowering lowered = new Lowering(table, new int[0], output);
        return x.graph().constant(lowered.table.get(lowered.outputs[0]).constant);
    }

    private record Tangent(Expr value, Expr slope) {}
}
