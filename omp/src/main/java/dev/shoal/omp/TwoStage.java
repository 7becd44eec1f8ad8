package dev.shoal.omp;

import static dev.shoal.model.Domain.NON_NEGATIVE;

import dev.shoal.model.Domain;
import dev.shoal.model.Option;
import dev.shoal.model.Options;
import dev.shoal.omp.Rule.Sizes;
import java.util.List;
import java.util.Optional;

/**
 * An OMP-08-style rule, in the form used for South African anchovy: an initial limit from the biomass survey, which the
 * recruit survey may raise. It is not the official specification. The defaults are in thousand tonnes.
 */
final class TwoStage implements Procedure.Revising {
    private static final Domain SHARE = Domain.closed(0, 1);

    private static final RuleParameter<Double> ALPHA =
            RuleParameter.of("alpha", NON_NEGATIVE, 0.78, "scales both limits");
    private static final RuleParameter<Double> Q = RuleParameter.of(
                    "q", NON_NEGATIVE, 300, "the limit at alpha 1, when both surveys are at their means")
            .mass();
    private static final RuleParameter<Double> P =
            RuleParameter.of("p", SHARE, 0.7, "the weight of the recruit survey");
    private static final RuleParameter<Double> DELTA =
            RuleParameter.of("delta", SHARE, 0.85, "scales down the initial limit, while recruitment is unknown");
    private static final RuleParameter<Double> C_MIN = RuleParameter.of(
                    "c_min", NON_NEGATIVE, 120, "the lowest limit while the survey is at least b_ec")
            .mass();
    private static final RuleParameter<Double> C_MAX =
            RuleParameter.of("c_max", NON_NEGATIVE, 600, "the highest limit").mass();
    private static final RuleParameter<Double> C_DOWN =
            RuleParameter.of("c_down", SHARE, 0.25, "the largest yearly cut while the survey is at least b_ec");
    private static final RuleParameter<Double> C_TIER = RuleParameter.of(
                    "c_tier", NON_NEGATIVE, 330, "the part of last year's limit above this is not protected")
            .mass();
    private static final RuleParameter<Double> B_EC =
            RuleParameter.of("b_ec", NON_NEGATIVE, 400, "the survey below which circumstances are exceptional");
    private static final RuleParameter<Optional<Double>> MAX_RISE = new RuleParameter<>(
                    Option.number("max_rise", NON_NEGATIVE, "the most that the revision may add")
                            .unset("no cap"),
                    Sizes::catches,
                    false)
            .mass();
    private static final RuleParameter<Optional<Double>> SURVEY_MEAN =
            RuleParameter.suggested("survey_mean", Sizes::survey, "the mean biomass survey", "its usual level");
    private static final RuleParameter<Optional<Double>> RECRUITS_MEAN =
            RuleParameter.suggested("recruits_mean", Sizes::recruits, "the mean recruit survey", "its usual level");

    static final Rule RULE = new Rule(
            "two-stage",
            "OMP-08-style: a limit from the November survey, which the May recruit survey may raise",
            List.of(ALPHA, Q, P, DELTA, C_MIN, C_MAX, C_DOWN, C_TIER, B_EC, MAX_RISE, SURVEY_MEAN, RECRUITS_MEAN),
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
        scale = ALPHA.in(given) * Q.in(given);
        weight = P.in(given);
        caution = DELTA.in(given);
        lowest = C_MIN.in(given);
        highest = C_MAX.in(given);
        largestCut = C_DOWN.in(given);
        tier = C_TIER.in(given);
        exceptional = B_EC.in(given);
        largestRise = MAX_RISE.in(given).orElse(Double.POSITIVE_INFINITY);
        surveyMean = SURVEY_MEAN.in(given).orElseThrow();
        recruitsMean = RECRUITS_MEAN.in(given).orElse(Double.NaN);
        C_MIN.requireAtMost(C_MAX, lowest, highest);
    }

    @Override
    public double limit(MonitoringData seen) {
        double survey = seen.survey().latest();
        double floor = survey < exceptional ? 0 : Math.max(lowest, (1 - largestCut) * Math.min(seen.lastLimit(), tier));
        return held(Math.max(caution * formula(1, survey), floor), survey);
    }

    @Override
    public double revised(MonitoringData seen, double initial) {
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
