package dev.shoal.model.display;

import dev.shoal.autodiff.Expr;
import org.jspecify.annotations.Nullable;

/**
 * One datum, and what the model expects of it.
 *
 * @param label unique in its data set, such as "1995", "1995,250" or "y[3]"
 * @param x its place on the data set's horizontal axis: a year, a length, or just its number
 * @param year null if it has none; the cells of a composition that share a year are one sample
 * @param logDensity of the value under the law; for a {@link Law.Normal}, of the value on that law's scale
 * @param logLikelihood its term in the posterior: the log density, unless the model weighs or penalises it
 */
public record Observation(
        String label, double x, @Nullable Integer year, double value, Law law, Expr logDensity, Expr logLikelihood) {
    private static final double HALF_LOG_TWO_PI = StrictMath.log(2 * Math.PI) / 2;

    /** A year's value in a series. */
    public static Observation inYear(int year, double value, Law.Normal law) {
        Expr density = logDensity(value, law);
        return new Observation(String.valueOf(year), year, year, value, law, density, density);
    }

    /** The share of a length or an age, with its label, in a year's sample. */
    public static Observation cell(int year, String label, double x, double share, Law.Normal law) {
        Expr density = logDensity(share, law);
        return new Observation(year + "," + label, x, year, share, law, density, density);
    }

    /** A value with no year, under any law. */
    public static Observation of(String label, double x, double value, Law law, Expr logDensity) {
        return new Observation(label, x, null, value, law, logDensity, logDensity);
    }

    /** Its log-likelihood times a weight. */
    public Observation weighted(double weight) {
        return new Observation(label, x, year, value, law, logDensity, logLikelihood.times(weight));
    }

    /** Its log-likelihood less a penalty. */
    public Observation penalised(Expr penalty) {
        return new Observation(label, x, year, value, law, logDensity, logLikelihood.minus(penalty));
    }

    private static Expr logDensity(double value, Law.Normal law) {
        Expr standardised = law.mean().subtractedFrom(law.scale().of(value)).over(law.sd());
        return standardised.square().times(-0.5).minus(law.sd().log()).minus(HALF_LOG_TWO_PI);
    }
}
