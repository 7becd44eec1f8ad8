package dev.shoal.omp;

import dev.shoal.model.Domain;
import java.util.List;

/**
 * Geromont and Butterworth's Itarget (ICES Journal of Marine Science 72: 251-261). The limit is half the reference
 * catch when the recent survey is at 0.8 of its recorded mean, and all of it at the target. Below 0.8 it falls as a
 * square.
 */
record IndexTarget(double multiple, double cut, int window) implements Procedure {
    private static final double THRESHOLD = 0.8;
    private static final int RECORDED_YEARS = 10;

    private static final RuleParameter<Double> M =
            RuleParameter.of("m", Domain.above(THRESHOLD), 1.5, "the target, over the mean of the last 10 estimates");
    private static final RuleParameter<Double> X = IndexSlope.cut(0);
    private static final RuleParameter<Integer> WINDOW =
            RuleParameter.count("window", 1, 5, "how many of the latest estimates are averaged");

    static final Rule RULE = new Rule(
            "itarget",
            "A share of the recent catch, set by where the survey stands against a target",
            List.of(M, X, WINDOW),
            given -> new IndexTarget(M.in(given), X.in(given), WINDOW.in(given)));

    @Override
    public double limit(MonitoringData seen) {
        double half = (1 - cut) * seen.catches().recordedMean(IndexSlope.CATCH_YEARS) / 2;
        double level = seen.survey().recentMean(window) / seen.survey().recordedMean(RECORDED_YEARS);
        return level > THRESHOLD
                ? half * (1 + (level - THRESHOLD) / (multiple - THRESHOLD))
                : half * (level / THRESHOLD) * (level / THRESHOLD);
    }
}
