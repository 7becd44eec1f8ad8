package dev.shoal.model.operating;

import dev.shoal.autodiff.Expr;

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
