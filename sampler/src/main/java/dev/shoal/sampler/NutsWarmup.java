package dev.shoal.sampler;

import java.util.Arrays;
import java.util.List;

/**
 * The pooled warm-up of NUTS. It learns a metric until that has settled; then it fixes a step size, and watches for
 * divergences. While there are too many it raises the acceptance target.
 */
final class NutsWarmup {
    static final double FIRST_TARGET = 0.8;

    private static final double[] TARGETS = {FIRST_TARGET, 0.9, 0.95, 0.98, 0.995};
    /** Of a set length of warm-up, the share that learns the metric. */
    private static final double METRIC_SHARE = 0.6;

    private static final int MOST_METRIC_WINDOWS = 14;
    /** The metric has settled when a window changes no scale by more than exp of this. */
    private static final double SETTLED = 0.4;
    /** Under half of what the verdict allows, which leaves room for chance. */
    private static final double TOLERATED_DIVERGENCES = 0.004;

    private static final int WATCH_TRANSITIONS = 480;
    private static final int MOST_WATCHES = 4;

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

    void run(boolean dense) {
        learnMetric(dense);
        if (windows.goOn(true, 1)) {
            windows.run(windows.plan(windows.shared(160, 10), 1, true));
        }
        landscape.repopulate(ensemble);
        settle();
    }

    private void learnMetric(boolean dense) {
        int length = windows.shared(Math.max(160, 3 * ensemble.dimension()), 10);
        boolean settled = false;
        for (int window = 0; windows.goOn(!settled && window < MOST_METRIC_WINDOWS, METRIC_SHARE); window++) {
            Leg leg = windows.plan(length, METRIC_SHARE, true);
            List<Trace> traces = windows.run(leg);
            if (leg.draws() * traces.size() >= 20) {
                Metric correction = new MetricEstimator(traces, landscape.basins.size(), dense).fromGradients();
                Tuning tuning = ensemble.tuning();
                tuning = tuning.withMetric(tuning.metric.after(correction));
                double change = MetricEstimator.size(correction);
                if (change > 3 * SETTLED) {
                    tuning = tuning.withScales(firstStepSize(ensemble.dimension(), tuning.targetAccept));
                }
                ensemble.retune(tuning);
                settled = window > 0 && change < SETTLED && !drifts(traces);
            }
            length += window < 2 ? length / 2 : length / 4;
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
        return Math.abs(Arrays.stream(rises).average().orElseThrow()) > 4 * error;
    }

    /** Runs all chains with one step size, and corrects it by what they accept and how often they diverge. */
    private void settle() {
        long transitions = 0;
        long divergences = 0;
        int watches = 0;
        boolean decided = false;
        while (windows.goOn(!decided, 1)) {
            Leg leg = windows.plan(windows.shared(WATCH_TRANSITIONS, 10), 1, false);
            List<Trace> traces = windows.run(leg);
            long made = leg.iterations() * traces.size();
            transitions += made;
            divergences += traces.stream().mapToLong(trace -> trace.divergences).sum();
            double accepted = traces.stream().mapToDouble(t -> t.acceptanceSum).sum() / made;
            double tolerated = TOLERATED_DIVERGENCES * transitions;
            boolean last = ++watches >= MOST_WATCHES;
            boolean tooMany = divergences > (last ? tolerated : tolerated + 1.5 * Math.sqrt(tolerated));
            double target = ensemble.tuning().targetAccept;
            double next = automatic && tooMany ? nextTarget(target) : target;
            // 1 - acceptance grows as the square of the step size. A step that diverges at all is not lengthened.
            double factor = Math.sqrt((1 - next) / (1 - accepted));
            factor = Vectors.clamp(factor, 0.5, next > target ? 0.8 : divergences > 0 ? 1 : 1.1);
            if (made >= WATCH_TRANSITIONS / 4) {
                ensemble.retune(
                        ensemble.tuning().withTargetAccept(next).withScales(factor * ensemble.tuning().scales[0]));
            }
            if (next > target) {
                transitions = 0;
                divergences = 0;
                watches = 0;
            } else {
                decided = last || ((divergences == 0 || !automatic) && factor > 0.85);
            }
        }
    }

    private static double nextTarget(double target) {
        return Arrays.stream(TARGETS).filter(next -> next > target).findFirst().orElse(target);
    }
}
