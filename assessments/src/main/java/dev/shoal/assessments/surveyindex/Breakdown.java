package dev.shoal.assessments.surveyindex;

import dev.shoal.assessments.surveyindex.Survey.Fish;
import dev.shoal.assessments.surveyindex.Survey.Reading;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** One estimate for each class of aged fish: a sum over the fish that they stand for, or a ratio of two such sums. */
final class Breakdown {
    /** The fish in classes, such as those of one stock and age. */
    private static final class Classes {
        private static final Comparator<Reading> ORDER = Comparator.comparing(Reading::stock)
                .thenComparingInt(Reading::age)
                .thenComparing(Reading::maturity)
                .thenComparing(Reading::sex);

        final List<Fish> fish;
        final List<String> labels;
        final int[] ofFish;

        Classes(List<Fish> fish, int plusAge, Function<Reading, String> label) {
            this.fish = fish;
            List<Reading> readings = fish.stream()
                    .map(Fish::reading)
                    .map(r -> new Reading(r.stock(), Math.min(r.age(), plusAge), r.maturity(), r.sex()))
                    .toList();
            labels = readings.stream().sorted(ORDER).map(label).distinct().toList();
            Map<String, Integer> places = new HashMap<>();
            labels.forEach(each -> places.put(each, places.size()));
            ofFish = readings.stream().map(label).mapToInt(places::get).toArray();
        }
    }

    private final String name;
    private final Classes classes;
    private final double[] amounts;
    private final @Nullable Breakdown denominator;

    private Breakdown(String name, Classes classes, ToDoubleFunction<Fish> amount, @Nullable Breakdown denominator) {
        this.name = name;
        this.classes = classes;
        this.amounts = classes.fish.stream().mapToDouble(amount).toArray();
        this.denominator = denominator;
    }

    /** Equations 9 and 10, and the means and proportions of the paper's tables. */
    static List<Breakdown> all(List<Fish> fish, int plusAge, double lengthOffset) {
        Classes stocks = new Classes(fish, plusAge, Reading::stock);
        Classes ages = new Classes(fish, plusAge, r -> r.stock() + "," + r.age());
        Classes details =
                new Classes(fish, plusAge, r -> r.stock() + "," + r.age() + "," + r.maturity() + "," + r.sex());
        Breakdown numbers = new Breakdown("n", ages, f -> 1, null);
        Breakdown spawners =
                new Breakdown("n_spawners", ages, count(r -> !r.maturity().equals("immature")), null);
        return List.of(
                new Breakdown("n_stock", stocks, f -> 1, null),
                new Breakdown("biomass_stock", stocks, Fish::weight, null),
                numbers,
                spawners,
                new Breakdown("biomass", ages, Fish::weight, null),
                new Breakdown("mean_length", ages, f -> f.length() + lengthOffset, numbers),
                new Breakdown("mean_weight", ages, Fish::weight, numbers),
                new Breakdown("proportion_female", ages, count(r -> r.sex().equals("female")), numbers),
                new Breakdown("proportion_repeat", ages, count(r -> r.maturity().equals("repeat")), spawners),
                new Breakdown("n_detail", details, f -> 1, null));
    }

    private static ToDoubleFunction<Fish> count(Predicate<Reading> counted) {
        return fish -> counted.test(fish.reading()) ? 1 : 0;
    }

    List<String> names() {
        return classes.labels.stream().map(label -> name + "[" + label + "]").toList();
    }

    /** From the millions that each aged fish stands for. */
    double[] of(double[] shares) {
        double[] sums = new double[classes.labels.size()];
        for (int i = 0; i < shares.length; i++) {
            sums[classes.ofFish[i]] += shares[i] * amounts[i];
        }
        if (denominator != null) {
            double[] divisors = denominator.of(shares);
            for (int c = 0; c < sums.length; c++) {
                sums[c] /= divisors[c];
            }
        }
        return sums;
    }
}
