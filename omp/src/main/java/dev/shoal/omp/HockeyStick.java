package dev.shoal.omp;

import dev.shoal.model.Domain;
import dev.shoal.model.Option;
import dev.shoal.omp.Rule.Sizes;
import java.util.List;
import java.util.Optional;

/** A fraction of the latest survey, which rises in a straight line between two levels of that survey. */
record HockeyStick(double fraction, double leastFraction, double limitPoint, double trigger) implements Procedure {
    static final RuleParameter<Double> FRACTION = RuleParameter.required(
            "fraction", sizes -> sizes.catches() / sizes.survey(), "the limit per unit of the latest survey");

    private static final RuleParameter<Optional<Double>> B_TRIGGER =
            RuleParameter.suggested("b_trigger", Sizes::survey, "the survey below which it is cut", "its usual level");
    private static final RuleParameter<Double> B_LIM = new RuleParameter<>(
            Option.number("b_lim", Domain.NON_NEGATIVE, 0, "the survey at which it has become min_fraction"),
            sizes -> sizes.survey() / 4,
            false);
    private static final RuleParameter<Double> MIN_FRACTION = new RuleParameter<>(
            Option.number("min_fraction", Domain.NON_NEGATIVE, 0, "the fraction below b_lim"),
            FRACTION.typical(),
            false);

    static final Rule RULE = new Rule(
            "hockey-stick",
            "A fraction of the latest survey, which is cut as the survey falls below a trigger",
            List.of(FRACTION, B_TRIGGER, B_LIM, MIN_FRACTION),
            given -> new HockeyStick(
                    FRACTION.in(given),
                    MIN_FRACTION.in(given),
                    B_LIM.in(given),
                    B_TRIGGER.in(given).orElseThrow()));

    HockeyStick {
        B_LIM.requireAtMost(B_TRIGGER, limitPoint, trigger);
        MIN_FRACTION.requireAtMost(FRACTION, leastFraction, fraction);
    }

    @Override
    public double limit(MonitoringData seen) {
        double survey = seen.survey().latest();
        double rise = survey >= trigger ? 1 : survey <= limitPoint ? 0 : (survey - limitPoint) / (trigger - limitPoint);
        return (leastFraction + rise * (fraction - leastFraction)) * survey;
    }
}
