package dev.shoal.sampler.warmup;

import dev.shoal.autodiff.Tape;
import dev.shoal.sampler.chain.Trace;
import dev.shoal.sampler.chain.Tuning;
import dev.shoal.sampler.lanes.Scheduler;
import dev.shoal.sampler.metric.Metric;
import dev.shoal.sampler.metric.TriangularMetric;
import dev.shoal.sampler.numerics.Vectors;
import dev.shoal.sampler.search.Curvature;
import dev.shoal.sampler.search.Landscape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Learns the metric of a target that is too large for a full matrix. After each window it fits a diagonal and a sparse
 * metric, and each again with a low-rank correction, to half of the draws. The other half say which of them, or the
 * metric in use, takes the least work for an effective draw. So a Hessian is used only while the draws bear it out.
 */
final class ChoosingLearner implements MetricLearner {
    private static final int MOST_TRANSITIONS = 1000;
    private static final int MOST_DRAWS = 400;

    /** The metric has settled when a window saves less than this share of the work, but not in the first windows. */
    private static final double SETTLED_SAVING = 0.25;

    private static final int FIRST_WINDOWS = 2;

    /** A chain's own arithmetic in one leapfrog step takes about as long as so many operands for each coordinate. */
    private static final long LEAPFROG_OPERANDS = 40;

    /** A step size that was scaled to a new metric stays within so many times that for a standard normal. */
    private static final double LONGEST_STEP = 1.5;

    /** Shares of a diagonal with which a mean Hessian is tried, until it is positive definite. */
    private static final List<Double> RIDGES = List.of(0.0, 1e-4, 1e-3, 1e-2, 0.1, 0.5);

    private final Landscape landscape;
    private final Tape withGradient;
    private final Scheduler scheduler;

    /** A metric, with the operands that it is expected to take for an effective draw, but for a constant factor. */
    private record Candidate(Metric metric, double stiffness, double work) {}

    ChoosingLearner(Landscape landscape, Tape withGradient, Scheduler scheduler) {
        this.landscape = landscape;
        this.withGradient = withGradient;
        this.scheduler = scheduler;
    }

    @Override
    public int leastTransitions() {
        return 0;
    }

    @Override
    public int mostTransitions() {
        return MOST_TRANSITIONS;
    }

    @Override
    public Lesson learn(int window, Tuning tuning, List<Trace> traces) {
        int each = traces.get(0).positions.length;
        int total = each * traces.size();
        int count = Math.min(MOST_DRAWS, total);
        int[] picks = IntStream.range(0, count)
                .map(k -> (int) ((long) k * total / count))
                .toArray();
        double[][] points = Arrays.stream(picks)
                .mapToObj(pick -> tuning.metric.position(traces.get(pick / each).positions[pick % each]))
                .toArray(double[][]::new);
        double[][] gradients = Arrays.stream(scheduler.evaluate(withGradient, points))
                .map(outputs -> Arrays.copyOfRange(outputs, 1, outputs.length))
                .toArray(double[][]::new);
        int[] groups = Arrays.stream(picks)
                .map(pick -> pick / each % landscape.basins.size())
                .toArray();
        Sample sample = new Sample(centred(points, groups), centred(gradients, groups));
        double[] centre = mean(points, groups, 0);

        // Scales are found in the units of the first metric, in which one window's limit on them is ample.
        double[] units = landscape.basins.get(0).conditional().scales();
        Metric diagonal = diagonal(centre, units, sample.firstHalf());
        List<Metric> metrics = new ArrayList<>(List.of(diagonal));
        landscape.curvature.flatMap(c -> sparse(c, centre, points, sample)).ifPresent(metrics::add);
        List.copyOf(metrics)
                .forEach(base -> LowRankEstimator.corrected(base, sample).ifPresent(metrics::add));

        Candidate present = judged(tuning.metric, sample);
        Candidate best = Stream.concat(Stream.of(present), metrics.stream().map(metric -> judged(metric, sample)))
                .min(Comparator.comparingDouble(Candidate::work))
                .orElseThrow();
        if (!Double.isFinite(present.work) || !(best.work > 0)) {
            return new Lesson(tuning, false);
        }
        double step = Math.min(
                tuning.scales[0] * present.stiffness / best.stiffness,
                Math.max(
                        tuning.scales[0], LONGEST_STEP * NutsWarmup.firstStepSize(centre.length, tuning.targetAccept)));
        Metric chosen = best.metric == diagonal ? diagonal(centre, units, sample) : best.metric;
        return new Lesson(
                tuning.withMetric(chosen).withScales(step),
                window >= FIRST_WINDOWS && best.work > (1 - SETTLED_SAVING) * present.work);
    }

    private Candidate judged(Metric metric, Sample sample) {
        Conditioning conditioning = Conditioning.of(sample.secondHalf().whitened(metric));
        long operands = withGradient.operands() + 2 * metric.entries() + LEAPFROG_OPERANDS * sample.dimension();
        return new Candidate(metric, conditioning.stiffness(), conditioning.steps() * operands);
    }

    private static Metric diagonal(double[] centre, double[] units, Sample sample) {
        return TriangularMetric.diagonal(
                centre, Vectors.product(units, sample.over(units).scales()));
    }

    private static Optional<Metric> sparse(Curvature curvature, double[] centre, double[][] points, Sample sample) {
        int half = points.length / 2;
        int count = Math.min(half, curvature.points());
        double[][] precision = curvature.precision(IntStream.range(0, count)
                .mapToObj(k -> points[k * half / count])
                .toArray(double[][]::new));
        double[][] ridge = curvature.independent(Arrays.stream(Sample.meanSquares(sample.firstHalf().gradients))
                .map(square -> 1 / Math.sqrt(square))
                .toArray());
        return RIDGES.stream()
                .<Metric>flatMap(share -> curvature.metric(centre, Curvature.between(precision, ridge, share)).stream())
                .findFirst();
    }

    /** The chains of each basin are centred apart, so that the gap between basins is no variance. */
    private static double[][] centred(double[][] rows, int[] groups) {
        double[][] means = IntStream.rangeClosed(0, Arrays.stream(groups).max().orElse(0))
                .mapToObj(group -> mean(rows, groups, group))
                .toArray(double[][]::new);
        double[][] centred = new double[rows.length][];
        for (int k = 0; k < rows.length; k++) {
            centred[k] = rows[k].clone();
            Vectors.addTo(centred[k], -1, means[groups[k]]);
        }
        return centred;
    }

    private static double[] mean(double[][] rows, int[] groups, int group) {
        int[] members =
                IntStream.range(0, rows.length).filter(k -> groups[k] == group).toArray();
        double[] mean = new double[rows[0].length];
        for (int k : members) {
            Vectors.addTo(mean, 1.0 / members.length, rows[k]);
        }
        return mean;
    }
}
