package dev.shoal.assessments.herring;

import static dev.shoal.model.Domain.NON_NEGATIVE;

import dev.shoal.model.Option;
import java.util.List;

/** The options that pool one length table into groups, and weight the groups. */
public record LengthOptions(
        Option<Double> minusGroup, Option<Double> plusGroup, Option<Double> minusWeight, Option<Double> weight) {
    /**
     * With the default ends of the groups, in cm.
     *
     * @param set in the names of the weights
     * @param prefix of the names of the groups
     */
    public static LengthOptions of(String set, String prefix, String table, double minus, double plus) {
        return new LengthOptions(
                Option.number(
                        prefix + "minus_group_cm", NON_NEGATIVE, minus, table + ": classes up to this one are pooled"),
                Option.number(
                        prefix + "plus_group_cm", NON_NEGATIVE, plus, table + ": classes from this one on are pooled"),
                Option.number("w_" + set + "_minus", NON_NEGATIVE, 1, table + ": weight of the minus group"),
                Option.number("w_" + set, NON_NEGATIVE, 0.33, table + ": weight of the other groups"));
    }

    public List<Option<?>> all() {
        return List.of(minusGroup, plusGroup, minusWeight, weight);
    }
}
