package dev.shoal.assessments.surveyindex;

import java.util.Arrays;

/** How much each record counts in one replicate. As made, it is the survey itself, where each counts once. */
final class Multipliers {
    final double[] transects;
    final double[] stations;
    final double[] fish;

    Multipliers(Survey survey) {
        transects = ones(survey.transects().size());
        stations = ones(survey.stations().size());
        fish = ones(survey.fish().size());
    }

    private static double[] ones(int length) {
        double[] ones = new double[length];
        Arrays.fill(ones, 1);
        return ones;
    }
}
