package dev.shoal.assessments.aspm;

import dev.shoal.model.likelihood.Datum;
import dev.shoal.model.parts.LengthFrequencies;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * All that the tables say of one stock.
 *
 * @param catches in tonnes, one for each year of the model
 * @param selectivity for each age; empty unless it is an input
 * @param lengths of the catch, with the tails pooled; empty if they are not fitted
 * @param residualYears the consecutive years whose recruitment is estimated; perhaps none
 */
record History(
        int firstYear,
        List<Double> catches,
        Biology biology,
        List<Double> selectivity,
        List<Series> indices,
        Optional<LengthFrequencies> lengths,
        List<Integer> residualYears) {

    /** One abundance index. */
    record Series(String name, List<Observation> observations) {}

    /** The CV is 0 where the variance is estimated. */
    record Observation(int year, double value, double cv) implements Datum {}

    int lastYear() {
        return firstYear + catches.size() - 1;
    }

    double largestCatch() {
        return Collections.max(catches);
    }
}
