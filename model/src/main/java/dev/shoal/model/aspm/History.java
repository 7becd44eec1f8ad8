package dev.shoal.model.aspm;

import java.util.Collections;
import java.util.List;

/**
 * All that the tables say of one stock.
 *
 * @param catches in tonnes, one for each year of the model
 * @param selectivity for each age; empty unless it is an input
 * @param residualYears the consecutive years whose recruitment is estimated; perhaps none
 */
record History(
        int firstYear,
        List<Double> catches,
        Biology biology,
        List<Double> selectivity,
        List<Series> indices,
        Lengths lengths,
        List<Integer> residualYears) {

    /** One abundance index. */
    record Series(String name, List<Observation> observations) {}

    /** The CV is 0 where the variance is estimated. */
    record Observation(int year, double value, double cv) {}

    /** The catch at length, with its tails pooled. The bins are named by their centres. */
    record Lengths(List<Double> centres, List<Sample> samples) {
        static final Lengths NONE = new Lengths(List.of(), List.of());
    }

    /** One year's share of the measured fish in each bin. */
    record Sample(int year, List<Double> proportions) {}

    int lastYear() {
        return firstYear + catches.size() - 1;
    }

    double largestCatch() {
        return Collections.max(catches);
    }
}
