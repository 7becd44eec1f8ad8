package dev.shoal.sampler.metropolis;

import dev.shoal.autodiff.Elementary;
import dev.shoal.sampler.chain.Chain;
import dev.shoal.sampler.chain.IterationPlan;
import dev.shoal.sampler.chain.Trace;
import dev.shoal.sampler.chain.Tuning;
import dev.shoal.sampler.numerics.RandomStream;
import dev.shoal.sampler.numerics.Vectors;
import java.util.List;

/** What the two Metropolis samplers share. */
public abstract class MetropolisChain extends Chain {
    public static final List<String> STATISTICS = List.of("lp__", "accept_stat__");
    private static final double[] NO_GRADIENT = {};

    /**
     * The share of proposals that move one coordinate on a scale drawn from a wide range. No one scale suits a funnel,
     * and without them a chain can miss its neck with no sign in any diagnostic.
     */
    private static final double SCOUTING_SHARE = 0.15;

    private static final double LEAST_LOG_FACTOR = -7;
    private static final double LARGEST_LOG_FACTOR = 3;

    double logDensity;

    /** Whether the proposal in hand is one of those. It tells nothing about the tuned scale. */
    boolean scouting;

    MetropolisChain(int dimension, RandomStream random, Tuning tuning, IterationPlan plan) {
        super(random, tuning, plan, new Trace(plan.draws(), dimension, STATISTICS.size(), false));
    }

    @Override
    public final double[] gradient() {
        return NO_GRADIENT;
    }

    @Override
    public final void prime(double value) {
        logDensity = Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
    }

    /** Decides whether the next proposal scouts, and returns the factor on its scale. */
    final double nextFactor() {
        double u = random.uniform() / SCOUTING_SHARE;
        scouting = u < 1;
        return scouting ? Elementary.exp(LEAST_LOG_FACTOR + u * (LARGEST_LOG_FACTOR - LEAST_LOG_FACTOR)) : 1;
    }

    /** The probability of moving to a point with that log density. */
    final double chance(double proposed) {
        if (!Double.isFinite(proposed)) {
            return 0;
        }
        return proposed >= logDensity ? 1 : Elementary.exp(proposed - logDensity);
    }

    final void keep(int draw, double[] position) {
        Vectors.copy(position, trace.positions[draw]);
        trace.logDensities()[draw] = logDensity;
    }
}
