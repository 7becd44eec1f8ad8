package dev.shoal.assessments.aspm;

import dev.shoal.model.parts.Index;
import dev.shoal.model.parts.LengthFrequencies;
import dev.shoal.model.parts.Years;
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
        List<Index> indices,
        Optional<LengthFrequencies> lengths,
        List<Integer> residualYears) {

    int lastYear() {
        return firstYear + catches.size() - 1;
    }

    Years years() {
        return new Years(firstYear, lastYear());
    }

    double catchIn(int year) {
        return catches.get(year - firstYear);
    }

    double largestCatch() {
        return Collections.max(catches);
    }
}
