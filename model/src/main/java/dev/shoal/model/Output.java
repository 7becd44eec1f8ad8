package dev.shoal.model;

/**
 * A quantity, or an array of them, that a model derives from its parameters.
 *
 * @param index what it runs over, such as "year" or "year,age"; empty for a single number
 * @param unit empty for a pure number
 * @param onRequest whether it is so large that a summary leaves it out unless it is asked for
 * @param heavyTailed whether its mean and sd may be infinite, so that only its quantiles are to be reported
 */
public record Output(
        String name, String index, String unit, String description, boolean onRequest, boolean heavyTailed) {
    /** The name is that of a single number, such as "depletion", or has its index, such as "ssb[year]". */
    public static Output of(String name, String unit, String description) {
        VariableName parts = VariableName.parse(name);
        return new Output(parts.base(), parts.index(), unit, description, false, false);
    }

    public Output onlyOnRequest() {
        return new Output(name, index, unit, description, true, heavyTailed);
    }

    public Output withHeavyTail() {
        return new Output(name, index, unit, description, onRequest, true);
    }
}
