package dev.shoal.sampler.metric;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.autodiff.Tape;
import dev.shoal.sampler.numerics.Vectors;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The map x = centre + A z from whitened coordinates to the target's. Chains move in z under a unit metric, which is
 * the same as moving in x with the inverse mass matrix A A'; and the products with A then run in lanes too.
 */
public sealed interface Metric permits TriangularMetric, SparseMetric, LowRankMetric {
    /** Up to this dimension a full matrix is cheap, whatever the density costs. */
    int ALWAYS_DENSE = 64;

    /** Beyond this dimension a full matrix costs too much to learn and to apply. */
    int NEVER_DENSE = 512;

    /** A dense metric costs about n^2 operands a step, which should not swamp the density's own. */
    static boolean affordsDense(int dimension, long densityOperands) {
        return dimension <= ALWAYS_DENSE
                || (dimension <= NEVER_DENSE && (long) dimension * dimension <= 2 * densityOperands);
    }

    double[] centre();

    /** A z. */
    double[] times(double[] z);

    /** The z for which A z is the offset. */
    double[] solve(double[] offset);

    /** From the gradient g in x to the gradient A' g in z. */
    double[] pull(double[] gradient);

    Expr[] pull(Expr[] gradient);

    Expr[] position(Expr[] z);

    /** Of A. */
    double logDeterminant();

    /** The multiplications in one product with A. */
    long entries();

    /** Whether the inverse mass matrix has more than a diagonal. */
    default boolean isDense() {
        return true;
    }

    default double[] position(double[] z) {
        double[] x = times(z);
        Vectors.addTo(x, 1, centre());
        return x;
    }

    default double[] whiten(double[] x) {
        double[] offset = x.clone();
        Vectors.addTo(offset, -1, centre());
        return solve(offset);
    }

    /** The rows of A A', each computed when it is asked for. Of a diagonal metric it is one row, the diagonal. */
    default List<double[]> inverseMass() {
        return new AbstractList<>() {
            @Override
            public double[] get(int row) {
                return times(pull(Vectors.unit(size(), row)));
            }

            @Override
            public int size() {
                return centre().length;
            }
        };
    }

    /** For each of the target's coordinates, the unit vector in z that moves it alone. */
    default double[][] axes() {
        int n = centre().length;
        double[][] axes = new double[n][n];
        for (int i = 0; i < n; i++) {
            double[] z = solve(Vectors.unit(n, i));
            Vectors.addTo(axes[i], 1 / Math.sqrt(Vectors.dot(z, z)), z);
        }
        return axes;
    }

    /** From z to x. */
    default Tape positionTape() {
        return tape(this::position);
    }

    /** From the gradient in x to that in z. */
    default Tape gradientTape() {
        return tape(this::pull);
    }

    private Tape tape(UnaryOperator<Expr[]> map) {
        Expr[] inputs =
                Stream.generate(new Graph()::input).limit(centre().length).toArray(Expr[]::new);
        return Tape.compile(List.of(inputs), Arrays.asList(map.apply(inputs)));
    }
}
