package dev.shoal.chains;

/**
 * Convergence diagnostics of one variable, as the R package posterior 1.4.0 computes them from Vehtari, Gelman,
 * Simpson, Carpenter and Bürkner (2021), "Rank-normalization, folding, and localization: an improved R-hat for
 * assessing convergence of MCMC", Bayesian Analysis 16: 667-718.
 *
 * <p>Draws are [chain][draw], in chains of one length. NaN stands for R's NA: the draws are constant, hold a NaN, or
 * are too few (R-hat needs 4 a chain, the others 6). Only R-hat and the bulk ESS bear an infinite draw. For several
 * statistics or variables, {@link Summaries} is much faster.
 */
public final class Diagnostics {
    private Diagnostics() {}

    /** The effective sample size of the rank-normalised draws. */
    public static double essBulk(double[][] draws) {
        return marginal(draws).essBulk();
    }

    /** The effective sample size of the mean. */
    public static double essMean(double[][] draws) {
        return marginal(draws).essMean();
    }

    /** The Monte Carlo standard error of the quantile at a probability from 0 to 1. */
    static double mcseQuantile(double[][] draws, double probability) {
        if (!(probability >= 0 && probability <= 1)) {
            throw new IllegalArgumentException("probability must be from 0 to 1, not " + probability);
        }
        return marginal(draws).mcseQuantile(probability);
    }

    static Marginal marginal(double[][] draws) {
        if (draws.length == 0) {
            throw new IllegalArgumentException("diagnostics need at least one chain");
        }
        int length = draws[0].length;
        double[] joined = new double[Math.multiplyExact(draws.length, length)];
        for (int chain = 0; chain < draws.length; chain++) {
            if (draws[chain].length != length) {
                throw new IllegalArgumentException(
                        "chain " + (chain + 1) + " has " + draws[chain].length + " draws, but chain 1 has " + length);
            }
            System.arraycopy(draws[chain], 0, joined, chain * length, length);
        }
        return new Marginal(joined, new Split(draws.length, length));
    }
}
