package dev.shoal.assessments.anchovy;

import dev.shoal.model.likelihood.Datum;
import dev.shoal.model.parts.Years;
import java.util.List;
import java.util.Optional;

/**
 * What is known of one stock, with its tables joined by year.
 *
 * @param catches of consecutive years; the row of year y covers November of y - 1 to October of y
 * @param weights November weights at ages 1 to the plus group, for each year from {@code firstWeighed} to the last
 * @param meanWeights at each age, over the weights that were given
 */
record History(
        List<Catch> catches,
        int firstWeighed,
        List<List<Double>> weights,
        List<Double> meanWeights,
        List<BiomassSurvey> acoustic,
        List<BiomassSurvey> eggs,
        List<RecruitSurvey> recruitSurveys,
        List<Proportion> proportions,
        Years reference) {

    record Catch(int year, double age0, double age1, double age0Month) {}

    record BiomassSurvey(int year, double value, double cv) implements Datum {}

    /** A survey of the cohort born in the November before its year. A weight that was not taken is NaN. */
    record RecruitSurvey(int year, double value, double cv, double month, double catchBefore, double weight)
            implements Datum {}

    /** The share of age 1 in a November survey. */
    record Proportion(int year, double value) implements Datum {}

    /** The November in which the first cohort is born, into an empty sea. */
    int firstYear() {
        return catches.get(0).year() - 1;
    }

    int lastYear() {
        return firstYear() + catches.size();
    }

    /** The Novembers in which the model's cohorts are born. */
    Years cohorts() {
        return new Years(firstYear(), lastYear() - 1);
    }

    int ages() {
        return meanWeights.size();
    }

    Catch catchOf(int year) {
        return catches.get(year - firstYear() - 1);
    }

    List<Double> weightsOf(int year) {
        return weights.get(year - firstWeighed);
    }

    Optional<RecruitSurvey> surveyOfCohort(int born) {
        return recruitSurveys.stream().filter(s -> s.year() == born + 1).findFirst();
    }

    /** By how many months a cohort was born early, if length grows in step with age and weight with its cube. */
    double monthsEarly(int born) {
        List<RecruitSurvey> weighed =
                recruitSurveys.stream().filter(s -> !Double.isNaN(s.weight())).toList();
        double weight =
                weighed.stream().mapToDouble(RecruitSurvey::weight).average().orElse(1);
        double month =
                weighed.stream().mapToDouble(RecruitSurvey::month).average().orElse(0);
        return surveyOfCohort(born)
                .filter(weighed::contains)
                .map(s -> month * StrictMath.cbrt(s.weight() / weight) - s.month())
                .orElse(0.0);
    }
}
