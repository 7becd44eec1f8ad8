package dev.shoal.model.operating;

import dev.shoal.autodiff.Expr;
import dev.shoal.model.parts.Years;
import java.util.function.IntFunction;

/**
 * The biomass by which a stock is judged, and the levels that one draw holds it against.
 *
 * @param biomass which one it is, in words
 * @param lag by how much its year is less than that of the step's catch
 * @param meanPeriod the years behind the mean, as "1984 to 1999"
 * @param reference with the fraction, the default threshold of risk
 */
public record Benchmarks(
        String biomass,
        int lag,
        Expr unfished,
        Expr mean,
        String meanPeriod,
        Expr last,
        Reference reference,
        double fraction) {
    /** The usual limit for a stock whose unfished level is known. */
    private static final double SHARE_OF_UNFISHED = 0.2;

    /** The South African threshold for small pelagic fish, whose unfished level is poorly known. */
    public static final double SHARE_OF_MEAN = 0.1;

    /** For a biomass at the start of each of these years, whose risk is measured from its unfished level. */
    public static Benchmarks againstUnfished(String biomass, Expr unfished, Years years, IntFunction<Expr> inYear) {
        Expr mean = years.mean(inYear);
        String period = years.first() + " to " + years.last();
        Expr last = inYear.apply(years.last());
        return new Benchmarks(biomass, 0, unfished, mean, period, last, Reference.UNFISHED, SHARE_OF_UNFISHED);
    }

    public static Benchmarks againstMean(String biomass, int lag, Expr unfished, Expr mean, String period, Expr last) {
        return new Benchmarks(biomass, lag, unfished, mean, period, last, Reference.MEAN, SHARE_OF_MEAN);
    }

    /** What a threshold is a fraction of. */
    public enum Reference {
        UNFISHED,
        MEAN,
        LAST
    }

    Expr level(Reference of) {
        return switch (of) {
            case UNFISHED -> unfished;
            case MEAN -> mean;
            case LAST -> last;
        };
    }

    String describe(Reference of) {
        return switch (of) {
            case UNFISHED -> "its unfished level";
            case MEAN -> "its mean over " + meanPeriod;
            case LAST -> "its last assessed level";
        };
    }
}
