package dev.shoal.assessments.surveyindex;

import dev.shoal.assessments.surveyindex.Survey.Fish;
import dev.shoal.assessments.surveyindex.Survey.Measured;
import dev.shoal.assessments.surveyindex.SurveyIndex.KeyWeighting;
import dev.shoal.data.Faults;
import dev.shoal.model.Options;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The weighted age-length key: it shares the fish of each stratum and length group among the aged fish. */
final class AgeKey {
    private record Cell(int station, int lowerLength) {}

    /** The millions of fish that each aged fish stands for, and how many of them came by a borrowed key. */
    static final class Shares {
        final double[] ofFish;
        double borrowed;

        private Shares(int fish) {
            ofFish = new double[fish];
        }
    }

    private final int width;
    private final int[] lowerLengths;
    private final List<List<Integer>> cells;
    private final int[] stratumOfFish;
    private final int[] groupOfFish;
    private final double[] weightOfFish;

    AgeKey(Survey survey, Options options, Faults faults) {
        width = options.get(SurveyIndex.LENGTH_GROUP_CM);
        lowerLengths = survey.lengths().stream()
                .mapToInt(measured -> lowerLength(measured.length()))
                .distinct()
                .sorted()
                .toArray();
        Map<Cell, Double> densities = new HashMap<>();
        for (Measured measured : survey.lengths()) {
            densities.merge(
                    new Cell(measured.station(), lowerLength(measured.length())), measured.density(), Double::sum);
        }
        List<Fish> fish = survey.fish();
        Map<Cell, List<Integer>> aged = new LinkedHashMap<>();
        for (int i = 0; i < fish.size(); i++) {
            Cell cell = new Cell(fish.get(i).station(), lowerLength(fish.get(i).length()));
            aged.computeIfAbsent(cell, c -> new ArrayList<>()).add(i);
            if (!densities.containsKey(cell)) {
                faults.add(fish.get(i)
                        .row()
                        .fault(
                                "length_cm",
                                "Station "
                                        + survey.stations().get(cell.station()).name() + " has no measured fish from "
                                        + cell.lowerLength() + " to " + (cell.lowerLength() + width - 1)
                                        + " cm. The table lengths must count the aged fish too."));
            }
        }
        cells = List.copyOf(aged.values());
        stratumOfFish =
                fish.stream().mapToInt(f -> survey.stratumOf(f.station())).toArray();
        groupOfFish = fish.stream().mapToInt(f -> groupOf(f.length())).toArray();
        weightOfFish = new double[fish.size()];
        boolean perFish = options.get(SurveyIndex.KEY_WEIGHTING) == KeyWeighting.PER_FISH;
        aged.forEach((cell, members) -> {
            double weight = densities.getOrDefault(cell, 0.0) / (perFish ? members.size() : 1);
            members.forEach(i -> weightOfFish[i] = weight);
        });
    }

    /** The number of length groups in which fish were measured. */
    int groups() {
        return lowerLengths.length;
    }

    int groupOf(int length) {
        return Arrays.binarySearch(lowerLengths, lowerLength(length));
    }

    int lowerLengthOf(int group) {
        return lowerLengths[group];
    }

    /** The aged fish of each station and length group. */
    List<List<Integer>> cells() {
        return cells;
    }

    /**
     * Equations 7 and 8. Numbers whose stratum and group have no aged fish go to the aged fish of that group in all
     * strata, or else of the nearest group that has some. If no aged fish counts at all, the shares are NaN.
     *
     * @param numbers by stratum and length group
     */
    Shares share(double[][] numbers, double[] multipliers) {
        double[][] weights = new double[numbers.length][groups()];
        double[] pooledWeights = new double[groups()];
        for (int i = 0; i < weightOfFish.length; i++) {
            weights[stratumOfFish[i]][groupOfFish[i]] += weightOfFish[i] * multipliers[i];
            pooledWeights[groupOfFish[i]] += weightOfFish[i] * multipliers[i];
        }
        Shares shares = new Shares(weightOfFish.length);
        double[] pooledNumbers = new double[groups()];
        for (int group = 0; group < groups(); group++) {
            double unkeyed = 0;
            for (int stratum = 0; stratum < numbers.length; stratum++) {
                unkeyed += weights[stratum][group] > 0 ? 0 : numbers[stratum][group];
            }
            shares.borrowed += unkeyed;
            int lender = nearestKeyed(group, pooledWeights);
            if (lender < 0) {
                Arrays.fill(shares.ofFish, Double.NaN);
            } else {
                pooledNumbers[lender] += unkeyed;
            }
        }
        for (int i = 0; i < weightOfFish.length; i++) {
            int stratum = stratumOfFish[i];
            int group = groupOfFish[i];
            double weight = weightOfFish[i] * multipliers[i];
            if (weight > 0) {
                shares.ofFish[i] = weight
                        * (numbers[stratum][group] / weights[stratum][group]
                                + pooledNumbers[group] / pooledWeights[group]);
            }
        }
        return shares;
    }

    /** The shorter of two that are equally near; -1 if there is none. */
    private int nearestKeyed(int group, double[] pooledWeights) {
        int below = group;
        while (below >= 0 && pooledWeights[below] == 0) {
            below--;
        }
        int above = group;
        while (above < groups() && pooledWeights[above] == 0) {
            above++;
        }
        if (above == groups()) {
            return below;
        }
        int length = lowerLengths[group];
        return below >= 0 && length - lowerLengths[below] <= lowerLengths[above] - length ? below : above;
    }

    private int lowerLength(int length) {
        return length / width * width;
    }
}
