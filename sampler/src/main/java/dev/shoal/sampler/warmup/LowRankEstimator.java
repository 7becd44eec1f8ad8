package dev.shoal.sampler.warmup;

import dev.shoal.sampler.chain.Trace;
import dev.shoal.sampler.metric.LowRankMetric;
import dev.shoal.sampler.metric.Metric;
import dev.shoal.sampler.numerics.Matrices;
import dev.shoal.sampler.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Finds the few directions in which a metric is most wrong, as the principal components of a sample's
 * {@link Sample#residuals residuals}. One half of the sample proposes directions, and the other must confirm them.
 */
final class LowRankEstimator {
    private static final int MOST_RANK = 32;
    private static final int DRAWS_PER_DIRECTION = 4;

    /** Wide directions distort the scales, and wrong scales blur the directions, so the two are found in turns. */
    private static final int TURNS = 4;

    private static final int POWER_STEPS = 2;

    /** Along a variance of v the residual has v + 1 / v - 2. This keeps a direction whose v is off by 2.6 times. */
    private static final double LEAST_RESIDUAL = 1;

    /** A vector that keeps less than this share of its squared length lies in the span of the earlier ones. */
    private static final double DEPENDENT = 1e-16;

    private LowRankEstimator() {}

    /** Empty if the metric is wrong in no direction that the sample can show. */
    static Optional<Metric> corrected(Metric base, Sample sample) {
        Sample whitened = sample.whitened(base);
        double[] scales = new double[sample.dimension()];
        Arrays.fill(scales, 1);
        double[][] directions = {};
        for (int turn = 0; turn < TURNS; turn++) {
            double[][] known = directions;
            UnaryOperator<double[]> rest = vector -> outside(Arrays.asList(known), vector);
            scales = Vectors.product(
                    scales, whitened.firstHalf().over(scales).map(rest, rest).scales());
            Sample scaled = whitened.over(scales);
            directions = confirmed(
                    leading(scaled.firstHalf().residuals(), known),
                    scaled.secondHalf().residuals());
            if (directions.length == 0) {
                return Optional.empty();
            }
        }
        return Optional.of(new LowRankMetric(
                base,
                scales,
                directions,
                within(directions, whitened.secondHalf().over(scales))));
    }

    /** Subspace iteration, from the directions known so far and then from some of the rows. */
    private static double[][] leading(double[][] rows, double[][] known) {
        int rank = Math.min(MOST_RANK, rows.length / DRAWS_PER_DIRECTION);
        double[][] basis = IntStream.range(0, rank)
                .mapToObj(k -> k < known.length ? known[k] : rows[k * rows.length / rank])
                .toArray(double[][]::new);
        for (int step = 0; step < POWER_STEPS; step++) {
            List<double[]> next = new ArrayList<>();
            for (double[] direction : basis) {
                double[] image = new double[direction.length];
                for (double[] row : rows) {
                    Vectors.addTo(image, Vectors.dot(row, direction), row);
                }
                // Gram-Schmidt twice, which leaves only rounding of the earlier directions.
                double[] rest = outside(next, outside(next, image));
                double square = Vectors.dot(rest, rest);
                if (square > DEPENDENT * Vectors.dot(image, image)) {
                    next.add(Arrays.stream(rest).map(x -> x / Math.sqrt(square)).toArray());
                }
            }
            basis = next.toArray(double[][]::new);
        }
        return basis;
    }

    private static double[] outside(List<double[]> orthonormal, double[] vector) {
        double[] rest = vector.clone();
        for (double[] direction : orthonormal) {
            Vectors.addTo(rest, -Vectors.dot(rest, direction), direction);
        }
        return rest;
    }

    private static double[][] confirmed(double[][] directions, double[][] residuals) {
        return Arrays.stream(directions)
                .filter(direction -> {
                    double[] along = Matrices.times(residuals, direction);
                    return Vectors.dot(along, along) > LEAST_RESIDUAL * along.length;
                })
                .toArray(double[][]::new);
    }

    /** The rows of a dense metric for the sample as it is seen along the directions. */
    private static double[][] within(double[][] directions, Sample sample) {
        Trace seen = new Trace(sample.size(), directions.length, 0, true);
        Arrays.setAll(seen.positions, draw -> Matrices.times(directions, sample.positions[draw]));
        Arrays.setAll(seen.gradients, draw -> Matrices.times(directions, sample.gradients[draw]));
        return new MetricEstimator(List.of(seen), 1, true).fromGradients().rows;
    }
}
