package dev.shoal.autodiff;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns nodes into instructions: a sum absorbs the sums and products that nothing else uses. */
final class Fusion {
    private final NodeTable table;
    private final int one;
    private final int[] uses;

    private Fusion(Lowering lowered) {
        table = lowered.table;
        one = lowered.one;
        uses = new int[table.size()];
        boolean[] needed = table.neededBy(lowered.outputs);
        for (int id = 0; id < uses.length; id++) {
            if (needed[id]) {
                for (int arg : table.get(id).args) {
                    uses[arg]++;
                }
            }
        }
        for (int output : lowered.outputs) {
            uses[output]++;
        }
    }

    /** What to compute at each node's position; null where the node was absorbed or is not needed. */
    static @Nullable Node[] fuse(Lowering lowered) {
        NodeTable table = lowered.table;
        Fusion fusion = new Fusion(lowered);
        @Nullable Node[] fused = new Node[table.size()];
        boolean[] needed = new boolean[fused.length];
        for (int output : lowered.outputs) {
            needed[output] = true;
        }
        for (int id = fused.length - 1; id >= 0; id--) {
            if (needed[id]) {
                Node node = table.get(id).op == Op.LINEAR ? fusion.absorb(id) : table.get(id);
                fused[id] = node;
                for (int arg : node.args) {
                    needed[arg] = true;
                }
            }
        }
        return fused;
    }

    private Node absorb(int root) {
        List<Term> terms = new ArrayList<>();
        double constant = 0;
        // A stack of its own, since a running total can be deeper than the thread's.
        Deque<Term> pending = new ArrayDeque<>(List.of(new Term(1, root)));
        while (!pending.isEmpty()) {
            Term term = pending.pop();
            Node node = table.get(term.id());
            if (term.id() == root
                    || (node.op == Op.LINEAR && uses[term.id()] == 1 && node.distributes(term.weight()))) {
                constant += term.weight() * node.constant;
                for (int i = node.args.length - 1; i >= 0; i--) {
                    pending.push(new Term(term.weight() * node.weights[i], node.args[i]));
                }
            } else {
                terms.add(term);
            }
        }
        double[] weights = terms.stream().mapToDouble(Term::weight).toArray();
        // A plain term costs a dot product one more factor, so a few products in a long sum stay apart.
        long products = terms.stream().filter(this::isPrivateProduct).count();
        if (4 * products < terms.size()) {
            return new Node(Op.LINEAR, terms.stream().mapToInt(Term::id).toArray(), weights, constant);
        }
        int[] factors = new int[2 * terms.size()];
        for (int i = 0; i < terms.size(); i++) {
            Term term = terms.get(i);
            int[] pair = isPrivateProduct(term) ? table.get(term.id()).args : new int[] {term.id(), one};
            System.arraycopy(pair, 0, factors, 2 * i, 2);
        }
        return new Node(Op.DOT, factors, weights, constant);
    }

    private boolean isPrivateProduct(Term term) {
        return table.get(term.id()).op == Op.MULTIPLY && uses[term.id()] == 1;
    }

    private record Term(double weight, int id) {}
}
