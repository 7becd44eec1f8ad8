package dev.shoal.model.display;

import dev.shoal.autodiff.Expr;
import dev.shoal.model.distribution.ScalarDistribution;
import org.jspecify.annotations.Nullable;

/**
 * One datum, and what the model expects of it.
 *
 * @param label unique in its data set, such as "1995", "1995,250" or "y[3]"
 * @param x its place on the data set's horizontal axis: a year, a length, or just its number
 * @param year null if it has none; the cells of a composition that share a year are one sample
 * @param logDensity of the value, on the scale of its distribution
 * @param logLikelihood its term in the posterior: the log density, unless the model weighs or penalises it
 */
public record Observation(
        String label,
        double x,
        @Nullable Integer year,
        double value,
        ScalarDistribution distribution,
        Expr logDensity,
        Expr logLikelihood) {}
