package dev.shoal.sampler.warmup;

import dev.shoal.chains.Diagnostics;
import dev.shoal.sampler.Algorithm;
import dev.shoal.sampler.chain.IterationPlan;
import dev.shoal.sampler.chain.Trace;
import dev.shoal.sampler.chain.Tuning;
import dev.shoal.sampler.ensemble.Ensemble;
import dev.shoal.sampler.metric.TriangularMetric;
import dev.shoal.sampler.numerics.Vectors;
import dev.shoal.sampler.search.Landscape;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The pooled warm-up of the Metropolis samplers. Windows double until one holds enough effective draws to tune from and
 * to have forgotten the starts. Their autocorrelation time then gives the thinning.
 */
final class MetropolisWarmup {
    /** The best acceptance for a Gaussian in one dimension (Gelman, Roberts and Gilks 1996). */
    private static final double ONE_DIMENSION = 0.44;

    private static final double MANY_DIMENSIONS = 0.234;
    private static final double OPTIMAL_SCALE = 2.38;
    /** Of a set length of warm-up, the share after which only the scales adapt, and that after which nothing does. */
    private static final double LEARNING_SHARE = 0.8;

    private static final double TUNING_SHARE = 0.9;

    private static final int EFFECTIVE_DRAWS_PER_CHAIN = 20;
    /** Thinning leaves at least this many draws under the iteration cap. */
    private static final int LEAST_DRAWS = 4000;

    /** The first window: sweeps of Gibbs, or joint moves and as many again for every five coordinates. */
    private static final int FIRST_SWEEPS = 50;

    private static final int FIRST_MOVES = 100;
    private static final int FIRST_MOVES_PER_COORDINATE = 20;

    /** The effective draws that a window needs in all, and those that a full covariance needs for each coordinate. */
    private static final double LEAST_EFFECTIVE_DRAWS = 200;

    private static final double EFFECTIVE_DRAWS_PER_COORDINATE = 10;

    /** The autocorrelation times of a Gaussian: in sweeps of Gibbs, and in joint moves for each coordinate. */
    private static final double GAUSSIAN_SWEEPS = 4;

    private static final double GAUSSIAN_MOVES_PER_COORDINATE = 3;

    /** A window with fewer draws a chain has no effective sample size to speak of. */
    private static final int LEAST_WINDOW_DRAWS = 20;

    /** A window keeps few draws, and cannot be relied on to show more effective ones than this share of them. */
    private static final double MOST_EFFECTIVE_SHARE = 0.4;

    /** Learning gives up after the iteration cap over this, and each closing window is the learning over that. */
    private static final int CAP_PER_LEARNING = 16;

    private static final int LEARNING_PER_CLOSING = 8;

    private final Windows windows;
    private final Ensemble ensemble;
    private final Landscape landscape;
    private final Algorithm algorithm;
    private TriangularMetric metric;

    MetropolisWarmup(Windows windows, Landscape landscape, Algorithm algorithm, TriangularMetric first) {
        metric = first;
        this.windows = windows;
        this.landscape = landscape;
        this.algorithm = algorithm;
        ensemble = windows.ensemble;
    }

    /** For a move of that many coordinates at once. */
    static double targetAccept(int moved) {
        return MANY_DIMENSIONS + (ONE_DIMENSION - MANY_DIMENSIONS) / moved;
    }

    static double firstScale(int moved) {
        return OPTIMAL_SCALE / Math.sqrt(moved);
    }

    /** Returns the thinning. */
    int run(boolean dense) {
        int n = ensemble.dimension();
        boolean joint = algorithm == Algorithm.ADAPTIVE_MH;
        long first = joint ? FIRST_MOVES + (long) FIRST_MOVES_PER_COORDINATE * n : FIRST_SWEEPS;
        double needed = Math.max(
                EFFECTIVE_DRAWS_PER_CHAIN * ensemble.chains(),
                LEAST_EFFECTIVE_DRAWS + (joint ? EFFECTIVE_DRAWS_PER_COORDINATE * n : 0));
        // Until measured, the autocorrelation time is that of a Gaussian.
        double time = joint ? GAUSSIAN_MOVES_PER_COORDINATE * n : GAUSSIAN_SWEEPS;
        boolean enough = false;
        for (long length = first; windows.goOn(!enough, LEARNING_SHARE); length *= 2) {
            IterationPlan plan = windows.plan(length, LEARNING_SHARE, true);
            List<Trace> traces = windows.run(plan);
            if (plan.draws() < LEAST_WINDOW_DRAWS) {
                continue;
            }
            double effective = leastEss(traces);
            time = plan.iterations() * traces.size() / effective;
            if (joint) {
                adopt(new MetricEstimator(traces, landscape.basins.size(), dense).fromPositions(effective));
            }
            boolean mixes = effective >= Math.min(needed, MOST_EFFECTIVE_SHARE * plan.draws() * traces.size());
            enough = (mixes && length > first) || windows.iterations() > algorithm.iterationCap() / CAP_PER_LEARNING;
        }
        long closing = Math.max(first, windows.iterations() / LEARNING_PER_CLOSING);
        close(closing, TUNING_SHARE, true);
        windows.repopulate(landscape);
        close(closing, 1, false);
        return (int) Vectors.clamp(time / 2, 1, (double) algorithm.iterationCap() / LEAST_DRAWS);
    }

    private void close(long length, double share, boolean adapting) {
        for (boolean wanted = true; windows.goOn(wanted, share); wanted = false) {
            windows.run(windows.plan(length, share, adapting));
        }
    }

    private void adopt(TriangularMetric correction) {
        metric = metric.after(correction);
        Tuning tuning = ensemble.tuning();
        ensemble.retune(tuning.withMetric(metric).withScales(firstScale(correction.rows.length)));
    }

    /** Over the coordinates, and at least 1. */
    private double leastEss(List<Trace> traces) {
        return IntStream.range(0, ensemble.dimension())
                .mapToDouble(i -> Diagnostics.essBulk(traces.stream()
                        .map(trace -> Arrays.stream(trace.positions)
                                .mapToDouble(position -> position[i])
                                .toArray())
                        .toArray(double[][]::new)))
                .map(ess -> ess >= 1 ? ess : 1)
                .min()
                .orElseThrow();
    }
}
