package dev.shoal.sampler.metric;

import dev.shoal.autodiff.Elementary;
import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.sampler.numerics.Matrices;
import dev.shoal.sampler.numerics.Vectors;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Another metric B, corrected in a few directions: A = B S (I + U (W - I) U'). The matrix S is diagonal, the columns of
 * U are the orthonormal directions, and W is a small dense metric within their span.
 */
public final class LowRankMetric implements Metric {
    final Metric base;
    final double[] scales;

    /** [direction][coordinate]; there may be none. */
    final double[][] directions;

    /** Its centre is 0. */
    final TriangularMetric within;

    /** The last argument has the {@link TriangularMetric#rows rows} of W. */
    public LowRankMetric(Metric base, double[] scales, double[][] directions, double[][] within) {
        this.base = base;
        this.scales = scales;
        this.directions = directions;
        this.within = new TriangularMetric(new double[within.length], within);
    }

    @Override
    public double[] centre() {
        return base.centre();
    }

    @Override
    public double[] times(double[] z) {
        return base.times(Vectors.product(scales, inSpan(z, within::times)));
    }

    @Override
    public double[] solve(double[] offset) {
        return inSpan(Vectors.product(Matrices.reciprocals(scales), base.solve(offset)), within::solve);
    }

    @Override
    public double[] pull(double[] gradient) {
        return inSpan(Vectors.product(scales, base.pull(gradient)), within::pull);
    }

    @Override
    public Expr[] pull(Expr[] gradient) {
        return inSpan(scaled(base.pull(gradient)), within::pull);
    }

    @Override
    public Expr[] position(Expr[] z) {
        return base.position(scaled(inSpan(z, within::position)));
    }

    /** Maps the part of a vector that lies in the directions' span, and leaves the rest. */
    private double[] inSpan(double[] vector, UnaryOperator<double[]> map) {
        double[] parts = Matrices.times(directions, vector);
        double[] mapped = map.apply(parts);
        double[] result = vector.clone();
        for (int k = 0; k < parts.length; k++) {
            Vectors.addTo(result, mapped[k] - parts[k], directions[k]);
        }
        return result;
    }

    private Expr[] inSpan(Expr[] vector, UnaryOperator<Expr[]> map) {
        Graph graph = vector[0].graph();
        int rank = directions.length;
        Expr[] parts = Arrays.stream(directions).map(u -> graph.dot(u, vector)).toArray(Expr[]::new);
        Expr[] mapped = map.apply(parts);
        Expr[] terms = new Expr[rank + 1];
        for (int k = 0; k < rank; k++) {
            terms[k] = mapped[k].minus(parts[k]);
        }
        double[] weights = new double[rank + 1];
        weights[rank] = 1;
        Expr[] result = new Expr[vector.length];
        for (int i = 0; i < result.length; i++) {
            for (int k = 0; k < rank; k++) {
                weights[k] = directions[k][i];
            }
            terms[rank] = vector[i];
            result[i] = graph.dot(weights, terms);
        }
        return result;
    }

    private Expr[] scaled(Expr[] vector) {
        return IntStream.range(0, vector.length)
                .mapToObj(i -> vector[i].times(scales[i]))
                .toArray(Expr[]::new);
    }

    @Override
    public double logDeterminant() {
        return base.logDeterminant()
                + within.logDeterminant()
                + Arrays.stream(scales).map(Elementary::log).sum();
    }

    @Override
    public long entries() {
        return base.entries() + within.entries() + (1 + 2L * directions.length) * scales.length;
    }
}
