package dev.shoal.sampler.metric;

import dev.shoal.autodiff.Elementary;
import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.autodiff.Tape;
import dev.shoal.sampler.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The map x = centre + L z from whitened coordinates to the target's. Chains move in z under a unit metric, which is
 * the same as moving in x with the inverse mass matrix L L'; and the products with L then run in lanes too.
 */
public final class Metric {
    /** Beyond this dimension a full matrix costs too much to learn and to apply. */
    public static final int NEVER_DENSE = 512;

    public final double[] centre;

    /** L is lower triangular. Row i holds its entries up to the diagonal: all i + 1 of them, or the last alone. */
    public final double[][] rows;

    private double[][] axes = {};

    public Metric(double[] centre, double[][] rows) {
        this.centre = centre;
        this.rows = rows;
    }

    public static Metric diagonal(double[] centre, double[] scales) {
        return new Metric(
                centre,
                Arrays.stream(scales).mapToObj(scale -> new double[] {scale}).toArray(double[][]::new));
    }

    /** From a square matrix whose lower triangle is L. */
    public static Metric dense(double[] centre, double[][] factor) {
        double[][] rows = new double[factor.length][];
        Arrays.setAll(rows, i -> Arrays.copyOf(factor[i], i + 1));
        return new Metric(centre, rows);
    }

    public boolean isDense() {
        return rows[rows.length - 1].length > 1;
    }

    /** The diagonal metric with the same marginal scales. */
    public Metric marginal() {
        return diagonal(
                centre,
                Arrays.stream(rows)
                        .mapToDouble(row -> Math.sqrt(Vectors.dot(row, row)))
                        .toArray());
    }

    /** L L', row by row. Of a diagonal metric it is one row, the diagonal. */
    public double[][] inverseMass() {
        if (!isDense()) {
            return new double[][] {
                Arrays.stream(rows).mapToDouble(row -> row[0] * row[0]).toArray()
            };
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
        return product;
    }

    /** The map that applies {@code inner} first, and then this one. */
    public Metric after(Metric inner) {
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
        return new Metric(position(inner.centre), product);
    }

    public double[] position(double[] z) {
        double[] x = centre.clone();
        for (int i = 0; i < x.length; i++) {
            for (int j = firstColumn(i); j <= i; j++) {
                x[i] += entry(i, j) * z[j];
            }
        }
        return x;
    }

    public double[] whiten(double[] x) {
        double[] z = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            double rest = x[i] - centre[i];
            for (int j = firstColumn(i); j < i; j++) {
                rest -= entry(i, j) * z[j];
            }
            z[i] = rest / entry(i, i);
        }
        return z;
    }

    /** For each of the target's coordinates, the unit vector in z that moves it alone. */
    public double[][] axes() {
        if (axes.length == 0) {
            Metric linear = new Metric(new double[rows.length], rows);
            axes = new double[rows.length][rows.length];
            for (int i = 0; i < rows.length; i++) {
                double[] x = new double[rows.length];
                x[i] = 1;
                double[] z = linear.whiten(x);
                Vectors.addTo(axes[i], 1 / Math.sqrt(Vectors.dot(z, z)), z);
            }
        }
        return axes;
    }

    public double logDeterminant() {
        double sum = 0;
        for (int i = 0; i < rows.length; i++) {
            sum += Elementary.log(entry(i, i));
        }
        return sum;
    }

    /** From z to x. */
    public Tape positionTape() {
        Graph graph = new Graph();
        Expr[] z = Stream.generate(graph::input).limit(rows.length).toArray(Expr[]::new);
        List<Expr> x = new ArrayList<>();
        for (int i = 0; i < z.length; i++) {
            x.add(graph.dot(rows[i], Arrays.copyOfRange(z, firstColumn(i), i + 1))
                    .plus(centre[i]));
        }
        return Tape.compile(List.of(z), x);
    }

    /** From the gradient g in x to the gradient L' g in z. */
    public Tape gradientTape() {
        Graph graph = new Graph();
        Expr[] g = Stream.generate(graph::input).limit(rows.length).toArray(Expr[]::new);
        List<Expr> pulled = new ArrayList<>();
        for (int j = 0; j < g.length; j++) {
            int column = j;
            int end = isDense() ? g.length : j + 1;
            double[] weights =
                    IntStream.range(j, end).mapToDouble(i -> entry(i, column)).toArray();
            pulled.add(graph.dot(weights, Arrays.copyOfRange(g, j, end)));
        }
        return Tape.compile(List.of(g), pulled);
    }

    private int firstColumn(int row) {
        return row + 1 - rows[row].length;
    }

    private double entry(int row, int column) {
        return rows[row][column - firstColumn(row)];
    }
}
