package dev.shoal.chains;

import org.apache.commons.math3.special.Beta;

/**
 * The Monte Carlo standard error of a quantile (Vehtari et al. 2021, section 4.4): half the distance between the order
 * statistics at the one-sigma points of the beta distribution of the quantile's true probability.
 */
final class QuantileError {
    // The normal probabilities at -1 and 1, to the seven digits that the R package posterior uses.
    private static final double LOWER = 0.1586553;
    private static final double UPPER = 0.8413447;

    private final double alpha;
    private final double beta;
    private final int size;

    private QuantileError(double probability, double ess, int size) {
        alpha = ess * probability + 1;
        beta = ess * (1 - probability) + 1;
        this.size = size;
    }

    static double of(Ranking draws, double probability, double ess) {
        QuantileError error = new QuantileError(probability, ess, draws.size());
        int lower = Math.max(error.stepsBelow(LOWER, -1), 1);
        int upper = error.stepsBelow(UPPER, 1) + 1;
        return (draws.value(upper - 1) - draws.value(lower - 1)) / 2;
    }

    /**
     * The floor of size times the beta quantile at {@code level}. Only this integer is needed, and the normal
     * approximation nearly always gives it, so the search steps out from there and mostly ends after two evaluations.
     */
    private int stepsBelow(double level, int sigmas) {
        double mean = alpha / (alpha + beta);
        double sd = Math.sqrt(mean * (1 - mean) / (alpha + beta + 1));
        int below = 0;
        int above = size;
        long probe = Math.max(1, (long) ((mean + sigmas * sd) * size));
        for (long step = 1; above - below > 1; step *= 2) {
            if (probe <= below || probe >= above) {
                probe = ((long) below + above) / 2;
            }
            if (Beta.regularizedBeta((double) probe / size, alpha, beta) <= level) {
                below = (int) probe;
                probe += step;
            } else {
                above = (int) probe;
                probe -= step;
            }
        }
        return below;
    }
}
