package dev.shoal.sampler.search;

import dev.shoal.autodiff.Tape;
import dev.shoal.sampler.lanes.Scheduler;
import dev.shoal.sampler.metric.SparseMetric;
import dev.shoal.sampler.numerics.RandomStream;
import dev.shoal.sampler.numerics.Vectors;
import java.util.Arrays;
import java.util.Optional;

/**
 * Fits a normal distribution with a sparse precision to a basin, by Newton steps on the gradient and the Hessian as
 * averaged over the fit's own draws. That is natural-gradient variational inference (Khan and Rue 2023). It seeks
 * weight and not height, as {@link Ascent} does, and reaches a normal target in one step.
 */
final class NormalFit {
    private static final int DRAWS = 16;
    private static final int MOST_STEPS = 30;
    private static final int HALVINGS = 8;

    /** A fit has arrived when a step gains less than this in the log of its weight. */
    private static final double ARRIVED = 0.05;

    private final Curvature curvature;
    private final Tape withGradient;
    private final Scheduler scheduler;

    /** Standard normal, in opposite pairs. All fits share them, so that their weights can be compared. */
    private final double[][] draws;

    /** A normal distribution, and what the target says at its draws. */
    final class Normal {
        final SparseMetric metric;

        /** The mean log ratio of the target to this: a lower bound on the basin's log weight, but for a constant. */
        final double logMass;

        /** The variance of that log ratio, which is 0 if the target is this very distribution. */
        final double misfit;

        private final double[][] precision;
        private final double[][] points;
        private final double[] meanGradient;

        private Normal(SparseMetric metric, double[][] precision) {
            this.metric = metric;
            this.precision = precision;
            points = Arrays.stream(draws).map(metric::position).toArray(double[][]::new);
            double[][] values = scheduler.evaluate(withGradient, points);
            double[] ratios = new double[DRAWS];
            meanGradient = new double[withGradient.inputs()];
            for (int k = 0; k < DRAWS; k++) {
                ratios[k] = values[k][0] + Vectors.dot(draws[k], draws[k]) / 2;
                Vectors.addTo(meanGradient, 1.0 / DRAWS, Arrays.copyOfRange(values[k], 1, values[k].length));
            }
            double mean = Arrays.stream(ratios).sum() / DRAWS;
            boolean finite = Double.isFinite(mean) && Vectors.allFinite(meanGradient);
            logMass = finite ? mean + metric.logDeterminant() : Double.NEGATIVE_INFINITY;
            misfit = Arrays.stream(ratios).map(r -> (r - mean) * (r - mean)).sum() / (DRAWS - 1);
        }
    }

    NormalFit(Curvature curvature, Tape withGradient, Scheduler scheduler, RandomStream random) {
        this.curvature = curvature;
        this.withGradient = withGradient;
        this.scheduler = scheduler;
        draws = new double[DRAWS][withGradient.inputs()];
        for (int k = 0; k < DRAWS; k += 2) {
            Arrays.setAll(draws[k], i -> random.normal());
            Vectors.addTo(draws[k + 1], -1, draws[k]);
        }
    }

    /** From independent coordinates about a point. Empty if the density is not finite at all of their draws. */
    Optional<Normal> from(double[] point, double[] scales) {
        double[][] precision = curvature.independent(scales);
        return curvature
                .metric(point, precision)
                .map(metric -> new Normal(metric, precision))
                .filter(normal -> Double.isFinite(normal.logMass))
                .map(this::improved);
    }

    private Normal improved(Normal first) {
        Normal best = first;
        double gain = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MOST_STEPS && gain > ARRIVED; step++) {
            Normal next = step(best);
            gain = next.logMass - best.logMass;
            best = next;
        }
        return best;
    }

    /** The longest step that gains weight, or none. A short one keeps the precision positive definite. */
    private Normal step(Normal from) {
        double[][] wanted = curvature.precision(Arrays.copyOf(from.points, Math.min(DRAWS, curvature.points())));
        for (int halvings = 0; halvings <= HALVINGS; halvings++) {
            double share = 1.0 / (1 << halvings);
            double[][] precision = Curvature.between(from.precision, wanted, share);
            SparseMetric metric =
                    curvature.metric(from.metric.centre(), precision).orElse(null);
            if (metric != null) {
                double[] centre = metric.centre().clone();
                Vectors.addTo(centre, share, metric.times(metric.pull(from.meanGradient)));
                Normal next = new Normal(metric.centredOn(centre), precision);
                if (next.logMass > from.logMass) {
                    return next;
                }
            }
        }
        return from;
    }
}
