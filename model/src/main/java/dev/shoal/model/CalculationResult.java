package dev.shoal.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a {@link Calculation} found.
 *
 * @param estimates by name, such as "n[nea,7]", in the order to show them
 * @param bootstrap empty if nothing was resampled
 * @param transfers ways to carry the result into a model; empty if there are none
 */
public record CalculationResult(
        Map<String, Double> estimates, List<Bootstrap> bootstrap, List<Warning> warnings, List<Transfer> transfers) {

    public CalculationResult {
        estimates = Collections.unmodifiableMap(new LinkedHashMap<>(estimates));
        bootstrap = List.copyOf(bootstrap);
        warnings = List.copyOf(warnings);
        transfers = List.copyOf(transfers);
    }

    /**
     * How one estimate varies over the replicates. A figure that is undefined is NaN.
     *
     * @param cv the sd over the estimate from the original data
     * @param sdByLevel the sd when one level of sampling alone is resampled, by the level's name
     */
    public record Bootstrap(
            String variable,
            double mean,
            double sd,
            double cv,
            double q5,
            double q50,
            double q95,
            Map<String, Double> sdByLevel) {
        public Bootstrap {
            sdByLevel = Collections.unmodifiableMap(new LinkedHashMap<>(sdByLevel));
        }
    }

    /** Something to know before the result is used. The code is a short snake_case name for programs. */
    public record Warning(String code, String message) {}

    /**
     * Options and priors that carry the result into a model.
     *
     * @param model its id
     * @param description what these settings assume, in one sentence
     */
    public record Transfer(String model, String description, Settings settings) {}
}
