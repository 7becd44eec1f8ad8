package dev.shoal.omp;

import dev.shoal.data.Decimal;
import dev.shoal.data.InputException;
import dev.shoal.model.Domain;
import dev.shoal.model.Option;
import dev.shoal.model.Options;
import java.util.Optional;

/**
 * What holds any procedure's limit in check. The floor and the ceiling win over the largest change.
 *
 * @param largestChange as a share of last year's limit; it does not hold back a fishery that was closed
 */
record Bounds(double floor, double ceiling, double largestChange) {
    /** Far above any stock, and far below overflow. */
    private static final double HIGHEST = 1e100;

    static final Option<Optional<Double>> FLOOR =
            Option.number("floor", Domain.NON_NEGATIVE, "the lowest limit").unset("0");
    static final Option<Optional<Double>> CEILING =
            Option.number("ceiling", Domain.NON_NEGATIVE, "the highest limit").unset("none");
    static final Option<Optional<Double>> MAX_CHANGE = Option.number(
                    "max_change", Domain.NON_NEGATIVE, "the largest yearly change, as a share of the last limit")
            .unset("none");

    static Bounds of(Options given) {
        Bounds bounds = new Bounds(
                given.get(FLOOR).orElse(0.0),
                given.get(CEILING).orElse(HIGHEST),
                given.get(MAX_CHANGE).orElse(Double.POSITIVE_INFINITY));
        if (bounds.floor > bounds.ceiling) {
            throw new InputException("The floor, " + Decimal.format(bounds.floor) + ", is above the ceiling, "
                    + Decimal.format(bounds.ceiling) + ".");
        }
        return bounds;
    }

    double apply(double limit, double last) {
        double steady =
                last > 0 ? Math.min(Math.max(limit, last * (1 - largestChange)), last * (1 + largestChange)) : limit;
        return Math.min(Math.max(steady, floor), ceiling);
    }
}
