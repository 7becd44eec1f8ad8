package dev.shoal.library;

import dev.shoal.chains.VariableSummary;

/** One parameter's posterior, over all chains. What is undefined is NaN. */
public final class Summary {
    private final VariableSummary of;

    Summary(VariableSummary of) {
        this.of = of;
    }

    public double mean() {
        return of.mean();
    }

    public double sd() {
        return of.sd();
    }

    /** The 5% quantile. */
    public double q5() {
        return of.q5();
    }

    /** The median. */
    public double q50() {
        return of.q50();
    }

    /** The 95% quantile. */
    public double q95() {
        return of.q95();
    }

    /** The Monte Carlo standard error of the mean. */
    public double mcseMean() {
        return of.mcseMean();
    }

    /** The effective sample size for the centre of the distribution. */
    public double essBulk() {
        return of.essBulk();
    }

    /** The effective sample size for the 5% and 95% quantiles. */
    public double essTail() {
        return of.essTail();
    }

    /** The rank-normalised split R-hat. */
    public double rhat() {
        return of.rhat();
    }
}
