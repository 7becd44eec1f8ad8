package dev.shoal.omp;

import dev.shoal.autodiff.Elementary;
import dev.shoal.model.Domain;
import java.util.List;

/**
 * Geromont and Butterworth's Islope (ICES Journal of Marine Science 72: 251-261): last year's limit times 1 + lambda s,
 * where s is the least-squares slope of the log survey over its latest values.
 */
record IndexSlope(double lambda, double cut, int window) implements Procedure {
    /** The recorded catches that set the scale of the limit. */
    static final int CATCH_YEARS = 5;

    private static final RuleParameter<Double> LAMBDA =
            RuleParameter.of("lambda", Domain.NON_NEGATIVE, 0.4, "how strongly the limit follows the trend");
    private static final RuleParameter<Double> X = cut(0.2);
    private static final RuleParameter<Integer> WINDOW =
            RuleParameter.count("window", 2, 5, "how many of the latest estimates give the trend");

    static final Rule RULE = new Rule(
            "islope",
            "Last year's limit, moved with the recent trend of the survey",
            List.of(LAMBDA, X, WINDOW),
            given -> new IndexSlope(LAMBDA.in(given), X.in(given), WINDOW.in(given)));

    static RuleParameter<Double> cut(double byDefault) {
        return RuleParameter.of(
                "x", Domain.atMost(1), byDefault, "the share cut from the mean of the last 5 recorded catches");
    }

    @Override
    public double limit(MonitoringData seen) {
        double last = seen.elapsed() == 0 ? (1 - cut) * seen.catches().recordedMean(CATCH_YEARS) : seen.lastLimit();
        return last * (1 + lambda * slope(seen.survey()));
    }

    /** Per year; 0 if there is only one estimate. */
    private double slope(Series survey) {
        int from = Math.max(0, survey.size() - window);
        double meanYear = 0;
        for (int i = from; i < survey.size(); i++) {
            meanYear += survey.year(i);
        }
        meanYear /= survey.size() - from;
        double products = 0;
        double squares = 0;
        for (int i = from; i < survey.size(); i++) {
            double offset = survey.year(i) - meanYear;
            products += offset * Elementary.log(survey.value(i));
            squares += offset * offset;
        }
        return squares == 0 ? 0 : products / squares;
    }
}
