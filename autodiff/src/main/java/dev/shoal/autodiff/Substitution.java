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
        // Behind a mark, the constant leaves every node in the form that it had. A tape then folds it.
        return graph.expr(replace(table, output.id, held, table.mark(table.constant(value))));
    }

    /** The output with one node in place of another, and nothing simplified. It visits only the nodes between them. */
    static int replace(NodeTable table, int output, int replaced, int replacement) {
        if (output < replaced) {
            return output;
        }
        boolean[] needed = new boolean[output - replaced + 1];
        needed[output - replaced] = true;
        for (int id = output; id > replaced; id--) {
            Node node = table.get(id);
            // Within a root, its own unknown means that root's and no other's.
            needed[id - replaced] &= node.op != Op.ROOT || node.args[1] != replaced;
            for (int arg : node.args) {
                if (needed[id - replaced] && arg >= replaced) {
                    needed[arg - replaced] = true;
                }
            }
        }
        int[] copies = new int[needed.length];
        Arrays.setAll(copies, i -> i == 0 ? replacement : replaced + i);
        for (int i = 1; i < copies.length; i++) {
            if (needed[i]) {
                Node node = table.get(replaced + i);
                int[] args = Arrays.stream(node.args)
                        .map(arg -> arg < replaced ? arg : copies[arg - replaced])
                        .toArray();
                copies[i] = table.intern(new Node(node.op, args, node.weights, node.constant));
            }
        }
        return copies[output - replaced];
    }
}
