package dev.shoal.sampler.warmup;

import dev.shoal.sampler.chain.Trace;
import dev.shoal.sampler.chain.Tuning;
import dev.shoal.sampler.metric.TriangularMetric;
import java.util.List;

/** Learns a full matrix, by correcting it after each window. */
final class DenseLearner implements MetricLearner {
    /** The metric has settled when a window changes no scale by more than exp of this. */
    private static final double SETTLED = 0.4;
    /** A change of this many times that leaves the step size that was learnt of no use. */
    private static final double UPHEAVAL = 3;

    private static final int TRANSITIONS_PER_COORDINATE = 3;

    private final int basins;
    private TriangularMetric metric;

    DenseLearner(TriangularMetric first, int basins) {
        this.basins = basins;
        metric = first;
    }

    @Override
    public int leastTransitions() {
        return TRANSITIONS_PER_COORDINATE * metric.rows.length;
    }

    @Override
    public int mostTransitions() {
        return Integer.MAX_VALUE / 2;
    }

    @Override
    public Lesson learn(int window, Tuning tuning, List<Trace> traces) {
        TriangularMetric correction = new MetricEstimator(traces, basins, true).fromGradients();
        metric = metric.after(correction);
        Tuning next = tuning.withMetric(metric);
        double change = MetricEstimator.size(correction);
        if (change > UPHEAVAL * SETTLED) {
            next = next.withScales(NutsWarmup.firstStepSize(metric.rows.length, tuning.targetAccept));
        }
        return new Lesson(next, window > 0 && change < SETTLED);
    }
}
