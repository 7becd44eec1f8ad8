package dev.shoal.chains;

/**
 * One variable's posterior summary: moments, quantiles, their Monte Carlo standard errors and the {@link Diagnostics}.
 * NaN means undefined. A constant has exactly its value as mean and quantiles, an SD of 0 and NaN for the rest; the
 * mean is not finite if a draw is not.
 */
public record VariableSummary(
        String variable,
        double mean,
        double sd,
        double q5,
        double q50,
        double q95,
        double mcseMean,
        double mcseQ5,
        double mcseQ50,
        double mcseQ95,
        double essBulk,
        double essTail,
        double rhat) {}
