package dev.shoal.sampler;

import dev.shoal.autodiff.Elementary;
import java.util.List;

/** What the two Metropolis samplers share. */
abstract class MetropolisChain extends Chain {
    static final List<String> STATISTICS = List.of("lp__", "accept_stat__");
    private static final double[] NO_GRADIENT = {};

    double logDensity;

    MetropolisChain(int dimension, RandomStream random, Tuning tuning, Leg leg) {
        super(random, tuning, leg, new Trace(leg.draws(), dimension, STATISTICS.size(), false));
    }

    @Override
    public final double[] gradient() {
        return NO_GRADIENT;
    }

    @Override
    final void prime(double value) {
        logDensity = Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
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
