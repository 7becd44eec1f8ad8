package dev.shoal.autodiff;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * An expression graph. Arithmetic on its {@link Expr}s records nodes, and {@link Tape#compile} makes them runnable.
 *
 * <p>Whatever depends on constants alone is computed at once, and equal subexpressions are shared. Infinity and NaN
 * come out as in IEEE 754, but for these rules of algebra, which are the same on every machine:
 *
 * <ul>
 *   <li>A constant 0 times or over any expression is 0, and so is any expression over a constant infinity.
 *   <li>Like terms are merged, so x - x is 0, and ln(exp(x)) is x.
 *   <li>Sums and finite factors may be regrouped. That changes the rounding, the sign of a zero, and which steps on the
 *       way overflow.
 * </ul>
 *
 * <p>One thread builds a graph at a time.
 */
public final class Graph {
    final NodeTable table = new NodeTable();

    /** A new independent variable. */
    public Expr input() {
        return expr(table.input());
    }

    public Expr constant(double value) {
        return expr(table.constant(value));
    }

    /** The sum of the terms, as one node; 0 if there are none. */
    public Expr sum(List<Expr> terms) {
        Sum sum = table.sum();
        terms.forEach(term -> sum.add(1, id(term)));
        return expr(sum.build());
    }

    public Expr sum(Expr... terms) {
        return sum(List.of(terms));
    }

    /** The sum of weights[i] terms[i], as one node. */
    public Expr dot(double[] weights, Expr[] terms) {
        requireSameLength(weights.length, terms.length);
        Sum sum = table.sum();
        for (int i = 0; i < terms.length; i++) {
            sum.add(weights[i], id(terms[i]));
        }
        return expr(sum.build());
    }

    /** The sum of left[i] right[i], which becomes one instruction of a tape. */
    public Expr dot(Expr[] left, Expr[] right) {
        requireSameLength(left.length, right.length);
        Sum sum = table.sum();
        for (int i = 0; i < left.length; i++) {
            sum.add(1, table.multiply(id(left[i]), id(right[i])));
        }
        return expr(sum.build());
    }

    /** Builds something, and tells a watcher of the {@link #size} at each new node. It may throw to stop the work. */
    public <T> T watched(IntConsumer watcher, Supplier<T> building) {
        table.watcher = watcher;
        try {
            return building.get();
        } finally {
            table.watcher = NodeTable.UNWATCHED;
        }
    }

    /** The number of nodes so far. */
    public int size() {
        return table.size();
    }

    /** The number of arguments of all nodes so far. Unlike {@link #size}, it grows with the length of each sum. */
    public long operands() {
        return table.operands();
    }

    Expr expr(int id) {
        return new Expr(this, id);
    }

    int id(Expr expr) {
        if (expr.graph() != this) {
            throw new IllegalArgumentException("The expression belongs to another graph");
        }
        return expr.id;
    }

    int[] ids(List<Expr> exprs) {
        return exprs.stream().mapToInt(this::id).toArray();
    }

    private static void requireSameLength(int left, int right) {
        if (left != right) {
            throw new IllegalArgumentException("A dot product of lengths " + left + " and " + right);
        }
    }
}
