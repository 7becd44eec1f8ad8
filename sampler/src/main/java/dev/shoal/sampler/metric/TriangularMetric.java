package dev.shoal.sampler.metric;

import dev.shoal.autodiff.Elementary;
import dev.shoal.autodiff.Expr;
import dev.shoal.sampler.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The diagonal and the dense metric, whose A is a lower triangular matrix L that is held as it is. */
public final class TriangularMetric implements Metric {
    /** Row i holds its entries up to the diagonal: all i + 1 of them, or the last alone. */
    public final double[][] rows;

    private final double[] centre;
    private double[][] axes = {};

    public TriangularMetric(double[] centre, double[][] rows) {
        this.centre = centre;
        this.rows = rows;
    }

    public static TriangularMetric diagonal(double[] centre, double[] scales) {
        return new TriangularMetric(
                centre,
                Arrays.stream(scales).mapToObj(scale -> new double[] {scale}).toArray(double[][]::new));
    }

    /** From a square matrix whose lower triangle is L. */
    public static TriangularMetric dense(double[] centre, double[][] factor) {
        double[][] rows = new double[factor.length][];
        Arrays.setAll(rows, i -> Arrays.copyOf(factor[i], i + 1));
        return new TriangularMetric(centre, rows);
    }

    @Override
    public double[] centre() {
        return centre;
    }

    @Override
    public long entries() {
        return Arrays.stream(rows).mapToLong(row -> row.length).sum();
    }

    @Override
    public boolean isDense() {
        return rows[rows.length - 1].length > 1;
    }

    /** The diagonal metric with the same marginal scales. */
    public TriangularMetric marginal() {
        return diagonal(centre, scales());
    }

    /** The marginal scale of each coordinate. */
    public double[] scales() {
        return Arrays.stream(rows)
                .mapToDouble(row -> Math.sqrt(Vectors.dot(row, row)))
                .toArray();
    }

    @Override
    public List<double[]> inverseMass() {
        if (!isDense()) {
            return List.of(
                    Arrays.stream(rows).mapToDouble(row -> row[0] * row[0]).toArray());
        }
        double[][] product = new double[rows.length][rows.length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j <= i; j++) {
                for (int k = Math.max(firstColumn(i), firstColumn(j)); k <= j; k++) {
                    product[i][j] += entry(i, k) * entry(j, k);
                }
                product[j][i] = product[i][j];
            }
        }
        return List.of(product);
    }

    /** The map that applies {@code inner} first, and then this one. */
    public TriangularMetric after(TriangularMetric inner) {
        double[][] product = new double[rows.length][];
        for (int i = 0; i < rows.length; i++) {
            int first = Math.min(firstColumn(i), inner.firstColumn(i));
            product[i] = new double[i + 1 - first];
            for (int k = firstColumn(i); k <= i; k++) {
                for (int j = inner.firstColumn(k); j <= k; j++) {
                    product[i][j - first] += entry(i, k) * inner.entry(k, j);
                }
            }
        }
        return new TriangularMetric(position(inner.centre), product);
    }

    @Override
    public double[] position(double[] z) {
        return added(z, centre.clone());
    }

    @Override
    public double[] times(double[] z) {
        return added(z, new double[z.length]);
    }

    /** Adds L z to x. */
    private double[] added(double[] z, double[] x) {
        for (int i = 0; i < x.length; i++) {
            for (int j = firstColumn(i); j <= i; j++) {
                x[i] += entry(i, j) * z[j];
            }
        }
        return x;
    }

    @Override
    public double[] pull(double[] gradient) {
        double[] pulled = new double[gradient.length];
        for (int i = 0; i < pulled.length; i++) {
            for (int j = firstColumn(i); j <= i; j++) {
                pulled[j] += entry(i, j) * gradient[i];
            }
        }
        return pulled;
    }

    @Override
    public double[] solve(double[] x) {
        double[] z = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            double rest = x[i];
            for (int j = firstColumn(i); j < i; j++) {
                rest -= entry(i, j) * z[j];
            }
            z[i] = rest / entry(i, i);
        }
        return z;
    }

    @Override
    public double[][] axes() {
        if (axes.length == 0) {
            axes = Metric.super.axes();
        }
        return axes;
    }

    @Override
    public double logDeterminant() {
        double sum = 0;
        for (int i = 0; i < rows.length; i++) {
            sum += Elementary.log(entry(i, i));
        }
        return sum;
    }

    @Override
    public Expr[] position(Expr[] z) {
        Expr[] x = new Expr[z.length];
        Arrays.setAll(
                x,
                i -> z[i].graph()
                        .dot(rows[i], Arrays.copyOfRange(z, firstColumn(i), i + 1))
                        .plus(centre[i]));
        return x;
    }

    @Override
    public Expr[] pull(Expr[] g) {
        Expr[] pulled = new Expr[g.length];
        for (int j = 0; j < g.length; j++) {
            int column = j;
            int end = isDense() ? g.length : j + 1;
            double[] weights =
                    IntStream.range(j, end).mapToDouble(i -> entry(i, column)).toArray();
            pulled[j] = g[j].graph().dot(weights, Arrays.copyOfRange(g, j, end));
        }
        return pulled;
    }

    private int firstColumn(int row) {
        return row + 1 - rows[row].length;
    }

    private double entry(int row, int column) {
        return rows[row][column - firstColumn(row)];
    }
}
