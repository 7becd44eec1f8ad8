package dev.shoal.autodiff;

import java.util.Arrays;

/** Copies of an expression with one of its inputs replaced. */
public final class Substitution {
    private Substitution() {}

    /** The output with an input held at a value, as an expression of the other inputs of the same graph. */
    public static Expr hold(Expr output, Expr input, double value) {
        Graph graph = output.graph();
        NodeTable table = graph.table;
        int held = graph.id(input);
        if (table.get(held).op != Op.INPUT) {
            throw new IllegalArgumentException("Only an input of the graph can be held");
        }
        boolean[] needed = table.neededBy(new int[] {output.id});
        int[] copies = new int[needed.length];
        Arrays.setAll(copies, id -> id);
        // Behind a mark, the constant leaves every node in the form that it had. A tape then folds it.
        copies[held] = table.mark(table.constant(value));
        for (int id = held + 1; id <= output.id; id++) {
            Node node = table.get(id);
            if (needed[id] && Arrays.stream(node.args).anyMatch(arg -> copies[arg] != arg)) {
                int[] args = Arrays.stream(node.args).map(arg -> copies[arg]).toArray();
                copies[id] = table.intern(new Node(node.op, args, node.weights, node.constant));
            }
        }
        return graph.expr(copies[output.id]);
    }
}
