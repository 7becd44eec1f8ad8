package dev.shoal.omp;

import static dev.shoal.model.Domain.NON_NEGATIVE;

import dev.shoal.data.InputException;
import dev.shoal.model.Decimal;
import dev.shoal.model.Domain;
import dev.shoal.model.Option;
import dev.shoal.model.Options;
import dev.shoal.omp.Rule.Knob;
import dev.shoal.omp.Rule.Sizes;
import java.util.List;

/**
 * An OMP-08-style rule, in the form used for South African anchovy: an initial limit from the biomass survey, which the
 * recruit survey may raise. It is not the official specification. The defaults are in thousand tonnes.
 */
final class TwoStage implements Procedure.Revising {
    private static final Domain SHARE = Domain.closed(0, 1);

    static final Rule RULE = new Rule(
            "two-stage",
            "OMP-08-style: a limit from the November survey, which the May recruit survey may raise",
            List.of(
                    Knob.of("alpha", NON_NEGATIVE, 0.78, "scales both limits"),
                    Knob.of("q", NON_NEGATIVE, 300, "the limit at alpha 1, when both surveys are at their means")
                            .mass(),
                    Knob.of("p", SHARE, 0.7, "the weight of the recruit survey"),
                    Knob.of("delta", SHARE, 0.85, "scales down the initial limit, while recruitment is unknown"),
                    Knob.of("c_min", NON_NEGATIVE, 120, "the lowest limit while the survey is at least b_ec")
                            .mass(),
                    Knob.of("c_max", NON_NEGATIVE, 600, "the highest limit").mass(),
                    Knob.of("c_down", SHARE, 0.25, "the largest yearly cut while the survey is at least b_ec"),
                    Knob.of("c_tier", NON_NEGATIVE, 330, "the part of last year's limit above this is not protected")
                            .mass(),
                    Knob.of("b_ec", NON_NEGATIVE, 400, "the survey below which circumstances are exceptional"),
                    new Knob(
                                    Option.number("max_rise", NON_NEGATIVE, "the most that the revision may add")
                                            .unset("no cap"),
                                    Sizes::catches,
                                    false)
                            .mass(),
                    Knob.suggested("survey_mean", Sizes::survey, "the mean biomass survey", "its usual level"),
                    Knob.suggested("recruits_mean", Sizes::recruits, "the mean recruit survey", "its usual level")),
            TwoStage::new);

    private final double scale;
    private final double weight;
    private final double caution;
    private final double lowest;
    private final double highest;
    private final double largestCut;
    private final double tier;
    private final double exceptional;
    private final double largestRise;
    private final double surveyMean;
    private final double recruitsMean;

    private TwoStage(Options given) {
        scale = given.number("alpha") * given.number("q");
        weight = given.number("p");
        caution = given.number("delta");
        lowest = given.number("c_min");
        highest = given.number("c_max");
        largestCut = given.number("c_down");
        tier = given.number("c_tier");
        exceptional = given.number("b_ec");
        largestRise = given.findNumber("max_rise").orElse(Double.POSITIVE_INFINITY);
        surveyMean = given.number("survey_mean");
        recruitsMean = given.findNumber("recruits_mean").orElse(Double.NaN);
        if (lowest > highest) {
            throw new InputException(
                    "c_min, " + Decimal.format(lowest) + ", is above c_max, " + Decimal.format(highest) + ".");
        }
    }

    @Override
    public double limit(Evidence seen) {
        double survey = seen.survey().latest();
        double floor = survey < exceptional ? 0 : Math.max(lowest, (1 - largestCut) * Math.min(seen.lastLimit(), tier));
        return held(Math.max(caution * formula(1, survey), floor), survey);
    }

    @Override
    public double revised(Evidence seen, double initial) {
        double survey = seen.survey().latest();
        double limit = held(formula(seen.recruits().latest() / recruitsMean, survey), survey);
        return Math.min(Math.max(limit, initial), initial + largestRise);
    }

    private double formula(double relativeRecruits, double survey) {
        return scale * (weight * relativeRecruits + (1 - weight) * survey / surveyMean);
    }

    /** At most c_max, and in exceptional circumstances falling with the square of the survey. */
    private double held(double limit, double survey) {
        double level = survey < exceptional ? survey / exceptional : 1;
        return Math.min(limit, highest) * level * level;
    }
}
