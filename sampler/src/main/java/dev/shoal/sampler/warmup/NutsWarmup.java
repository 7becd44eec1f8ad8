package dev.shoal.sampler.warmup;

import dev.shoal.sampler.chain.IterationPlan;
import dev.shoal.sampler.chain.Trace;
import dev.shoal.sampler.ensemble.Ensemble;
import dev.shoal.sampler.search.Landscape;
import java.util.Arrays;
import java.util.List;

/**
 * The pooled warm-up of NUTS. It learns a metric until that has settled; then it fixes a step size, and watches for
 * divergences. While there are too many it raises the acceptance target.
 */
final class NutsWarmup {
    /** Of a set length of warm-up, the share that learns the metric. */
    private static final double METRIC_SHARE = 0.6;

    private static final int MOST_METRIC_WINDOWS = 14;

    /** The transitions, over all chains, of the first window and of the one that tunes the step size alone. */
    private static final int WINDOW_TRANSITIONS = 160;
    /** So many of the first windows grow by a half, while the metric is far off. Later ones grow by a quarter. */
    private static final int QUICK_WINDOWS = 2;
    /** However many chains share a window, each needs some iterations to adapt. */
    private static final int LEAST_ITERATIONS = 10;
    /** Fewer draws than this, as under a very short set length, would spoil the metric. */
    private static final int LEAST_DRAWS = 20;
    /** The standard errors by which the mean log density must move to count as a drift. */
    private static final double DRIFT_ERRORS = 4;

    private final Windows windows;
    private final Ensemble ensemble;
    private final Landscape landscape;
    private final boolean automatic;

    /** Unless it is automatic, the tuning's acceptance target stays. */
    NutsWarmup(Windows windows, Landscape landscape, boolean automatic) {
        this.windows = windows;
        this.landscape = landscape;
        this.automatic = automatic;
        ensemble = windows.ensemble;
    }

    /** About the step size at which a standard normal accepts that much. */
    static double firstStepSize(int dimension, double targetAccept) {
        return Math.sqrt(5 * (1 - targetAccept) / Math.sqrt(dimension));
    }

    void run(MetricLearner learner) {
        learnMetric(learner);
        if (windows.goOn(true, 1)) {
            windows.run(windows.plan(windows.shared(WINDOW_TRANSITIONS, LEAST_ITERATIONS), 1, true));
        }
        windows.repopulate(landscape);
        settle();
    }

    private void learnMetric(MetricLearner learner) {
        int length = windows.shared(Math.max(WINDOW_TRANSITIONS, learner.leastTransitions()), LEAST_ITERATIONS);
        boolean settled = false;
        for (int window = 0; windows.goOn(!settled && window < MOST_METRIC_WINDOWS, METRIC_SHARE); window++) {
            IterationPlan plan = windows.plan(length, METRIC_SHARE, true);
            List<Trace> traces = windows.run(plan);
            if (plan.draws() * traces.size() >= LEAST_DRAWS) {
                MetricLearner.Lesson lesson = learner.learn(window, ensemble.tuning(), traces);
                ensemble.retune(lesson.tuning());
                settled = lesson.settled() && !drifts(traces);
            }
            length += window < QUICK_WINDOWS ? length / 2 : length / 4;
            length = Math.min(length, windows.shared(learner.mostTransitions(), LEAST_ITERATIONS));
        }
    }

    /** Whether the chains' log densities moved together over the window, as they do on the way to the typical set. */
    private boolean drifts(List<Trace> traces) {
        double[] rises = traces.stream()
                .map(Trace::logDensities)
                .mapToDouble(lp -> lp[lp.length - 1] - lp[0])
                .toArray();
        // In equilibrium a log density has an SD of about sqrt(dimension / 2).
        double error = Math.sqrt((ensemble.dimension() + 1.0) / rises.length);
        return Math.abs(Arrays.stream(rises).average().orElseThrow()) > DRIFT_ERRORS * error;
    }

    /** Runs all chains with one step size, and corrects it by what they accept and how often they diverge. */
    private void settle() {
        DivergenceWatch watch = new DivergenceWatch(automatic);
        while (windows.goOn(!watch.isSatisfied(), 1)) {
            IterationPlan plan = windows.plan(windows.shared(DivergenceWatch.TRANSITIONS, LEAST_ITERATIONS), 1, false);
            List<Trace> traces = windows.run(plan);
            ensemble.retune(watch.corrected(ensemble.tuning(), plan.iterations() * traces.size(), traces));
        }
    }
}
