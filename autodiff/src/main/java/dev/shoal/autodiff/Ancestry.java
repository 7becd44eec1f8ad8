package dev.shoal.autodiff;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What depends on what, in a graph as it stands. */
public final class Ancestry {
    private Ancestry() {}

    /**
     * Tests whether the outputs are computed from an expression, or are it.
     *
     * @param parents for some inputs, earlier expressions that count as their arguments
     */
    public static Predicate<Expr> behind(Graph graph, List<Expr> outputs, Map<Expr, List<Expr>> parents) {
        boolean[] needed = new boolean[graph.size()];
        outputs.forEach(output -> needed[graph.id(output)] = true);
        for (int id = needed.length - 1; id >= 0; id--) {
            if (needed[id]) {
                for (int arg : arguments(graph, id, parents)) {
                    needed[arg] = true;
                }
            }
        }
        return expr -> needed[graph.id(expr)];
    }

    /**
     * For an expression, the highest rank among the inputs on which it depends; -1 if none has a rank.
     *
     * @param parents as for {@link #behind}
     */
    public static ToIntFunction<Expr> highest(Graph graph, Map<Expr, Integer> ranks, Map<Expr, List<Expr>> parents) {
        int[] highest = new int[graph.size()];
        Arrays.fill(highest, -1);
        ranks.forEach((input, rank) -> highest[graph.id(input)] = rank);
        for (int id = 0; id < highest.length; id++) {
            for (int arg : arguments(graph, id, parents)) {
                highest[id] = Math.max(highest[id], highest[arg]);
            }
        }
        return expr -> highest[graph.id(expr)];
    }

    private static int[] arguments(Graph graph, int id, Map<Expr, List<Expr>> parents) {
        Node node = graph.table.get(id);
        return node.op == Op.INPUT ? graph.ids(parents.getOrDefault(graph.expr(id), List.of())) : node.args;
    }

    /**
     * For each output, the rising places of the inputs by which its derivative may not be 0. Empty if these come to
     * more than so many. One sweep over the graph serves 64 inputs, a bit for each.
     */
    public static Optional<int[][]> jacobianPattern(List<Expr> outputs, List<Expr> inputs, long mostEntries) {
        Graph graph = outputs.get(0).graph();
        int[] rowIds = graph.ids(outputs);
        int[] columnIds = graph.ids(inputs);
        List<IntStream.Builder> rows =
                Stream.generate(IntStream::builder).limit(rowIds.length).toList();
        long[] reach = new long[graph.size()];
        long entries = 0;
        for (int first = 0; first < columnIds.length && entries <= mostEntries; first += Long.SIZE) {
            Arrays.fill(reach, 0);
            for (int j = first; j < Math.min(columnIds.length, first + Long.SIZE); j++) {
                reach[columnIds[j]] = 1L << (j - first);
            }
            for (int id = 0; id < reach.length; id++) {
                reach[id] |= reached(graph.table.get(id), reach);
            }
            for (int i = 0; i < rowIds.length; i++) {
                for (long bits = reach[rowIds[i]]; bits != 0; bits &= bits - 1) {
                    rows.get(i).add(first + Long.numberOfTrailingZeros(bits));
                    entries++;
                }
            }
        }
        return entries > mostEntries
                ? Optional.empty()
                : Optional.of(rows.stream().map(row -> row.build().toArray()).toArray(int[][]::new));
    }

    /** The union over the arguments through which a derivative passes. None passes through a branch's test. */
    private static long reached(Node node, long[] reach) {
        long bits = 0;
        if (!node.isFlat()) {
            for (int i = node.op == Op.SELECT || node.op == Op.GUARD ? 2 : 0; i < node.args.length; i++) {
                bits |= reach[node.args[i]];
            }
        }
        return bits;
    }

    /** The b for which an expression is b times an input, plus terms that do not hold the input; NaN if none. */
    public static double linearSlope(Expr expr, Expr input) {
        int first = expr.graph().id(input);
        double[] slopes = new double[Math.max(first, expr.id) - first + 1];
        slopes[0] = 1;
        for (int id = first + 1; id <= expr.id; id++) {
            Node node = expr.graph().table.get(id);
            for (int i = 0; i < node.args.length; i++) {
                double slope = node.args[i] < first ? 0 : slopes[node.args[i] - first];
                if (slope != 0) {
                    slopes[id - first] += node.op == Op.LINEAR ? node.weights[i] * slope : Double.NaN;
                }
            }
        }
        return expr.id < first ? 0 : slopes[expr.id - first];
    }
}
