package dev.shoal.sampler.warmup;

import dev.shoal.sampler.metric.Metric;
import dev.shoal.sampler.numerics.Matrices;
import dev.shoal.sampler.numerics.Vectors;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * Draws of a warm-up and the gradients there, each less its mean. They are in the order of their chains, so the two
 * halves of a sample are nearly independent.
 */
final class Sample {
    /** [draw][coordinate] */
    final double[][] positions;

    final double[][] gradients;

    Sample(double[][] positions, double[][] gradients) {
        this.positions = positions;
        this.gradients = gradients;
    }

    int size() {
        return positions.length;
    }

    int dimension() {
        return positions[0].length;
    }

    Sample firstHalf() {
        return range(0, size() / 2);
    }

    Sample secondHalf() {
        return range(size() / 2, size());
    }

    private Sample range(int from, int to) {
        return new Sample(Arrays.copyOfRange(positions, from, to), Arrays.copyOfRange(gradients, from, to));
    }

    Sample whitened(Metric metric) {
        return map(metric::solve, metric::pull);
    }

    /** In units of these scales. */
    Sample over(double[] scales) {
        double[] reciprocals = Matrices.reciprocals(scales);
        return map(position -> Vectors.product(reciprocals, position), gradient -> Vectors.product(scales, gradient));
    }

    Sample map(UnaryOperator<double[]> ofPosition, UnaryOperator<double[]> ofGradient) {
        return new Sample(
                Arrays.stream(positions).map(ofPosition).toArray(double[][]::new),
                Arrays.stream(gradients).map(ofGradient).toArray(double[][]::new));
    }

    /** Each position plus its gradient, which is 0 along every direction in which the target is a standard normal. */
    double[][] residuals() {
        double[][] residuals = new double[size()][];
        for (int draw = 0; draw < residuals.length; draw++) {
            residuals[draw] = positions[draw].clone();
            Vectors.addTo(residuals[draw], 1, gradients[draw]);
        }
        return residuals;
    }

    /** Those that minimise the Fisher divergence, as in {@link MetricEstimator#fromGradients}. */
    double[] scales() {
        double[] scales = meanSquares(positions);
        double[] slopes = meanSquares(gradients);
        Arrays.setAll(scales, i -> MetricEstimator.limit(Math.sqrt(Math.sqrt(scales[i] / slopes[i]))));
        return scales;
    }

    /** Of each coordinate. */
    static double[] meanSquares(double[][] rows) {
        double[] squares = new double[rows[0].length];
        for (double[] row : rows) {
            for (int i = 0; i < squares.length; i++) {
                squares[i] += row[i] * row[i] / rows.length;
            }
        }
        return squares;
    }
}
