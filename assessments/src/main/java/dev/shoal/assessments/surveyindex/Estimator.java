package dev.shoal.assessments.surveyindex;

import dev.shoal.assessments.surveyindex.Survey.Measured;
import dev.shoal.assessments.surveyindex.Survey.Transect;
import dev.shoal.model.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** From echo to numbers by stratum and length (equations 1 to 6), and through the key to every estimate. */
final class Estimator {
    private static final double MILLIONS = 1e-6;

    private final Survey survey;
    private final AgeKey key;
    private final List<Breakdown> breakdowns;
    private final double slope;
    private final double intercept;
    private final double[] crossSections;
    private final int[] groups;

    Estimator(Survey survey, AgeKey key, Options options) {
        this.survey = survey;
        this.key = key;
        slope = options.get(SurveyIndex.TS_SLOPE);
        intercept = options.get(SurveyIndex.TS_INTERCEPT);
        double offset = options.get(SurveyIndex.LENGTH_OFFSET_CM);
        crossSections = survey.lengths().stream()
                .mapToDouble(measured -> crossSection(measured.length() + offset))
                .toArray();
        groups = survey.lengths().stream()
                .mapToInt(measured -> key.groupOf(measured.length()))
                .toArray();
        breakdowns = Breakdown.all(survey.fish(), options.get(SurveyIndex.PLUS_AGE), offset);
    }

    /** The acoustic cross-section of one fish in m^2, from its target strength (equations 2 and 3). */
    private double crossSection(double length) {
        return 4 * Math.PI * StrictMath.pow(10, (slope * StrictMath.log10(length) + intercept) / 10);
    }

    /** The constant of equation 4. */
    double conversionConstant() {
        return 1 / crossSection(1);
    }

    /** What {@link #estimate} gives, in its order. */
    List<String> names() {
        List<String> names = new ArrayList<>(List.of("n_total", "n_borrowed_key"));
        survey.strata().forEach(stratum -> names.add("echo[" + stratum + "]"));
        survey.strata().forEach(stratum -> names.add("n_stratum[" + stratum + "]"));
        IntStream.range(0, key.groups()).forEach(group -> names.add("n_length[" + key.lowerLengthOf(group) + "]"));
        breakdowns.forEach(breakdown -> names.addAll(breakdown.names()));
        return names;
    }

    /** A ratio with nothing in its denominator is NaN. */
    double[] estimate(Multipliers multipliers) {
        double[] echo = new double[survey.strata().size()];
        for (int t = 0; t < multipliers.transects.length; t++) {
            Transect transect = survey.transects().get(t);
            echo[transect.stratum()] += transect.echo() * multipliers.transects[t];
        }
        double[][] numbers = numbers(echo, multipliers.stations);
        double total = 0;
        double[] byStratum = new double[echo.length];
        double[] byLength = new double[key.groups()];
        for (int stratum = 0; stratum < echo.length; stratum++) {
            for (int group = 0; group < byLength.length; group++) {
                byStratum[stratum] += numbers[stratum][group];
                byLength[group] += numbers[stratum][group];
            }
            total += byStratum[stratum];
        }
        AgeKey.Shares shares = key.share(numbers, multipliers.fish);
        List<double[]> parts =
                new ArrayList<>(List.of(new double[] {total, shares.borrowed}, echo, byStratum, byLength));
        breakdowns.forEach(breakdown -> parts.add(breakdown.of(shares.ofFish)));
        return parts.stream().flatMapToDouble(DoubleStream::of).toArray();
    }

    /** Millions by stratum and length group: the trawl's length distribution, scaled to give the echo (equation 6). */
    private double[][] numbers(double[] echo, double[] stationMultipliers) {
        double[][] numbers = new double[echo.length][key.groups()];
        double[] trawlEcho = new double[echo.length];
        for (int i = 0; i < groups.length; i++) {
            Measured measured = survey.lengths().get(i);
            int stratum = survey.stratumOf(measured.station());
            double density = measured.density() * stationMultipliers[measured.station()];
            numbers[stratum][groups[i]] += density;
            trawlEcho[stratum] += density * crossSections[i];
        }
        for (int stratum = 0; stratum < echo.length; stratum++) {
            for (int group = 0; group < key.groups(); group++) {
                numbers[stratum][group] *= MILLIONS * echo[stratum] / trawlEcho[stratum];
            }
        }
        return numbers;
    }
}
