package dev.shoal.sampler.metric;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The Cholesky factorisation of sparse matrices that share one pattern: an order, and the entries that fill in. */
public final class Elimination {
    /** The least share of its diagonal that a pivot keeps. Below it, rounding decides the sign. */
    private static final double LEAST_PIVOT = 1e-11;

    private final int[][] pattern;
    private final int[] order;
    private final int[] places;

    /** As {@link SparseMetric#rows}. Unfinished if the entries came to too many. */
    private final int[][] rows;

    private long entries;

    private Elimination(int[][] pattern, int[] order, long mostEntries) {
        int n = order.length;
        this.pattern = pattern;
        this.order = order;
        places = new int[n];
        for (int k = 0; k < n; k++) {
            places[order[k]] = k;
        }
        rows = new int[n][];
        Arrays.setAll(
                rows,
                k -> Arrays.stream(pattern[order[k]])
                        .map(i -> places[i])
                        .filter(row -> row >= k)
                        .toArray());
        List<IntStream.Builder> inherited =
                Stream.generate(IntStream::builder).limit(n).toList();
        for (int k = 0; k < n && entries <= mostEntries; k++) {
            rows[k] = IntStream.concat(Arrays.stream(rows[k]), inherited.get(k).build())
                    .sorted()
                    .distinct()
                    .toArray();
            entries += rows[k].length;
            // A column hands its rows on to the first of them, its parent in the elimination tree.
            for (int e = 1; e < rows[k].length; e++) {
                inherited.get(rows[k][1]).add(rows[k][e]);
            }
        }
    }

    /**
     * The sparser of two orders, each with the hubs last: the model's own, which is often by year, and the reverse
     * Cuthill-McKee order. Empty if both give a factor more than so many entries.
     *
     * @param pattern symmetric, with the diagonal: the rising columns of each row's entries
     */
    public static Optional<Elimination> of(int[][] pattern, IntPredicate isHub, long mostEntries) {
        int[] hubs = IntStream.range(0, pattern.length).filter(isHub).toArray();
        int[] others = IntStream.range(0, pattern.length).filter(isHub.negate()).toArray();
        return Stream.of(others, reverseCuthillMcKee(pattern, hubs))
                .map(first -> IntStream.concat(Arrays.stream(first), Arrays.stream(hubs)))
                .map(order -> new Elimination(pattern, order.toArray(), mostEntries))
                .filter(elimination -> elimination.entries <= mostEntries)
                .min(Comparator.comparingLong(Elimination::entries));
    }

    /** A breadth-first search from the coordinates with the fewest neighbours, backwards, without the hubs. */
    private static int[] reverseCuthillMcKee(int[][] pattern, int[] hubs) {
        boolean[] seen = new boolean[pattern.length];
        Arrays.stream(hubs).forEach(hub -> seen[hub] = true);
        int[] order = new int[pattern.length - hubs.length];
        int free = order.length;
        int next = free;
        for (int root : byDegree(pattern, IntStream.range(0, pattern.length))) {
            if (!seen[root]) {
                seen[root] = true;
                order[--free] = root;
            }
            while (next > free) {
                for (int neighbour : byDegree(pattern, Arrays.stream(pattern[order[--next]]))) {
                    if (!seen[neighbour]) {
                        seen[neighbour] = true;
                        order[--free] = neighbour;
                    }
                }
            }
        }
        return order;
    }

    private static List<Integer> byDegree(int[][] pattern, IntStream coordinates) {
        return coordinates
                .boxed()
                .sorted(Comparator.comparingInt(i -> pattern[i].length))
                .toList();
    }

    /** Of a factor. */
    public long entries() {
        return entries;
    }

    /** The metric of a precision that is laid out as the pattern is; empty unless it is positive definite. */
    public Optional<SparseMetric> factor(double[] centre, double[][] precision) {
        double[][] values = new double[order.length][];
        Arrays.setAll(values, k -> column(k, precision[order[k]]));
        double[] diagonal =
                Arrays.stream(values).mapToDouble(column -> column[0]).toArray();
        for (int k = 0; k < order.length; k++) {
            double[] column = values[k];
            if (!(column[0] > LEAST_PIVOT * Math.abs(diagonal[k]))) {
                return Optional.empty();
            }
            double root = Math.sqrt(column[0]);
            Arrays.setAll(column, e -> column[e] / root);
            for (int e = 1; e < column.length; e++) {
                int later = rows[k][e];
                int slot = 0;
                for (int f = e; f < column.length; f++) {
                    while (rows[later][slot] != rows[k][f]) {
                        slot++;
                    }
                    values[later][slot] -= column[e] * column[f];
                }
            }
        }
        return Optional.of(new SparseMetric(centre, order, rows, values));
    }

    /** A column of the matrix from its diagonal down, with zeros where the factor fills in. */
    private double[] column(int k, double[] given) {
        double[] column = new double[rows[k].length];
        for (int e = 0; e < given.length; e++) {
            int row = places[pattern[order[k]][e]];
            if (row >= k) {
                column[Arrays.binarySearch(rows[k], row)] = given[e];
            }
        }
        return column;
    }
}
