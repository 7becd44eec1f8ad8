package dev.shoal.sampler.metric;

import dev.shoal.autodiff.Elementary;
import dev.shoal.autodiff.Expr;
import java.util.Arrays;

/**
 * The metric of a sparse precision matrix Q, as in Monnahan's SparseNUTS. With the coordinates in the order of
 * elimination Q = L L', and A is the inverse of L'. A product with A is then a triangular solve.
 */
public final class SparseMetric implements Metric {
    /** The coordinate at each place in the order of elimination. */
    final int[] order;

    /** For each column of L, the rising rows of its entries. The first is the diagonal. */
    final int[][] rows;

    /** Those entries. */
    final double[][] values;

    private final double[] centre;

    SparseMetric(double[] centre, int[] order, int[][] rows, double[][] values) {
        this.centre = centre;
        this.order = order;
        this.rows = rows;
        this.values = values;
    }

    public SparseMetric centredOn(double[] point) {
        return new SparseMetric(point, order, rows, values);
    }

    @Override
    public double[] centre() {
        return centre;
    }

    @Override
    public double[] times(double[] z) {
        double[] x = new double[z.length];
        for (int k = z.length - 1; k >= 0; k--) {
            double rest = z[k];
            for (int e = 1; e < rows[k].length; e++) {
                rest -= values[k][e] * x[order[rows[k][e]]];
            }
            x[order[k]] = rest / values[k][0];
        }
        return x;
    }

    @Override
    public double[] solve(double[] offset) {
        double[] z = new double[offset.length];
        for (int k = 0; k < z.length; k++) {
            for (int e = 0; e < rows[k].length; e++) {
                z[k] += values[k][e] * offset[order[rows[k][e]]];
            }
        }
        return z;
    }

    @Override
    public double[] pull(double[] gradient) {
        double[] pulled = Arrays.stream(order).mapToDouble(i -> gradient[i]).toArray();
        for (int k = 0; k < pulled.length; k++) {
            pulled[k] /= values[k][0];
            for (int e = 1; e < rows[k].length; e++) {
                pulled[rows[k][e]] -= values[k][e] * pulled[k];
            }
        }
        return pulled;
    }

    /** Forward substitution, with one sum for each row of L. */
    @Override
    public Expr[] pull(Expr[] gradient) {
        int n = order.length;
        int[] lengths = new int[n];
        Arrays.stream(rows).flatMapToInt(Arrays::stream).forEach(row -> lengths[row]++);
        double[][] weights = new double[n][];
        Expr[][] terms = new Expr[n][];
        Arrays.setAll(weights, k -> new double[lengths[k]]);
        Arrays.setAll(terms, k -> new Expr[lengths[k]]);
        Expr[] pulled = new Expr[n];
        for (int k = 0; k < n; k++) {
            weights[k][0] = 1 / values[k][0];
            terms[k][0] = gradient[order[k]];
            pulled[k] = gradient[0].graph().dot(weights[k], terms[k]);
            for (int e = 1; e < rows[k].length; e++) {
                int row = rows[k][e];
                int slot = --lengths[row];
                weights[row][slot] = -values[k][e] / values[row][0];
                terms[row][slot] = pulled[k];
            }
        }
        return pulled;
    }

    /** Back substitution, with one sum for each column of L. */
    @Override
    public Expr[] position(Expr[] z) {
        Expr[] offsets = new Expr[z.length];
        Expr[] x = new Expr[z.length];
        for (int k = z.length - 1; k >= 0; k--) {
            double[] column = values[k];
            double[] weights = Arrays.stream(column).map(v -> -v / column[0]).toArray();
            Expr[] terms = Arrays.stream(rows[k]).mapToObj(row -> offsets[row]).toArray(Expr[]::new);
            weights[0] = 1 / column[0];
            terms[0] = z[k];
            offsets[k] = z[k].graph().dot(weights, terms);
            x[order[k]] = offsets[k].plus(centre[order[k]]);
        }
        return x;
    }

    @Override
    public double logDeterminant() {
        double sum = 0;
        for (double[] column : values) {
            sum -= Elementary.log(column[0]);
        }
        return sum;
    }

    @Override
    public long entries() {
        return Arrays.stream(rows).mapToLong(column -> column.length).sum();
    }
}
