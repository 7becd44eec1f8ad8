package dev.shoal.jobs.kinds.projection;

import dev.shoal.data.Decimal;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.result.Warning;
import dev.shoal.omp.Tuner;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Puts the end of a tuning into words.
 *
 * @param statistics at the value that the search ended on
 */
record TuningVerdict(
        TuneRequest target, Tuner.Tuned tuned, Map<String, Double> statistics, Map<String, Double> noCatch) {
    /** A risk this many Monte Carlo errors from the target is not there by chance. */
    private static final double ERRORS = 3;

    /** A risk whose error is above this share of the target is too rough to tune to. */
    private static final double ROUGH = 0.2;

    Projection.Tuning tuning() {
        return new Projection.Tuning(
                target.parameter(),
                target.statistic(),
                target.risk(),
                tuned.ending() == Tuner.Ending.MET,
                tuned.freshSeed(),
                tuned.freshRisk().value(),
                tuned.freshRisk().mcse());
    }

    List<Warning> warnings() {
        double risk = Objects.requireNonNull(statistics.get(target.statistic()));
        double error = Objects.requireNonNull(statistics.get(target.statistic() + "_mcse"));
        String goal = target.statistic() + " " + Decimal.format(target.risk());
        String found = Figures.of(risk) + ", at " + target.parameter() + "=" + Decimal.format(tuned.value());
        return switch (tuned.ending()) {
            case TOO_RISKY -> List.of(new Warning("risk_not_met", tooRisky(goal, found)));
            case NOT_BINDING ->
                List.of(new Warning(
                        "risk_not_binding",
                        "Every value of " + target.parameter() + " that was tried stays within " + goal + ", so that"
                                + " does not decide it. With the most catch the risk is " + found + "."));
            case MET -> {
                if (!(error <= ROUGH * target.risk()) || risk == 0) {
                    yield List.of(new Warning(
                            "rough_risk",
                            "So few futures fall below the threshold that the value is a rough one. Use more"
                                    + " replicates, or a fit with more draws."));
                }
                yield risk < target.risk() - ERRORS * error
                        ? List.of(new Warning(
                                "risk_jumps",
                                "The risk is only " + found + ", but jumps past " + Decimal.format(target.risk())
                                        + " just beyond that value."))
                        : List.of();
            }
        };
    }

    private String tooRisky(String goal, String found) {
        double least = Objects.requireNonNull(noCatch.get(target.statistic()));
        String advice = least > target.risk()
                ? "Even with no catch it is " + Figures.of(least) + ". Choose a higher risk, or another threshold with"
                        + " risk_fraction and risk_reference."
                : "With no catch it is " + Figures.of(least) + ". Tune another parameter, or lower what holds the"
                        + " limit up, such as a floor or a largest change.";
        return "No value of " + target.parameter() + " meets " + goal + ". The lowest risk found is " + found + ". "
                + advice;
    }
}
