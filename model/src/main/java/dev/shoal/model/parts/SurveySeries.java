package dev.shoal.model.parts;

import dev.shoal.model.likelihood.Datum;
import java.util.List;

/** The estimates of one survey, with lognormal errors of known variance. There may be none. */
public record SurveySeries(List<Estimate> estimates) {
    /** The variance is that of the estimate's log. */
    public record Estimate(int year, double value, double variance) implements Datum {}

    public boolean isEmpty() {
        return estimates.isEmpty();
    }

    /** Of a series that is not empty. */
    public double geometricMean() {
        return StrictMath.exp(estimates.stream()
                .mapToDouble(e -> StrictMath.log(e.value()))
                .average()
                .orElseThrow());
    }
}
