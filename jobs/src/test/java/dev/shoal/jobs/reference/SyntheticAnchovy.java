package dev.shoal.jobs.reference;

import static java.lang.StrictMath.exp;

import dev.shoal.jobs.Jobs;
import dev.shoal.jobs.core.Job;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;

/**
 * A simulated stock with other years, ages and mortalities than the bundled one, under a Beverton-Holt curve. It is
 * worked out in plain numbers, and shares no code with the model.
 */
final class SyntheticAnchovy {
    private static final int FIRST_YEAR = 1931;
    private static final int AGES = 5;
    private static final double M_JUVENILE = 1.1;
    private static final double M_ADULT = 0.7;
    private static final double A = 40;
    private static final double STEEPNESS = 0.8;
    private static final double SIGMA_R = 0.5;
    private static final double CV = 0.12;

    /** The biases of the surveys, and the yearly biomasses. */
    final Map<String, Double> truth = new LinkedHashMap<>(Map.of("k_nov", 1.3, "k_rec", 0.7, "k_prop", 1.2));

    private final Map<String, String> tables = new LinkedHashMap<>();
    private final Random random = new Random(3);
    private final double perFish;
    private final double perGram;

    /** The tables' numbers of fish are times perFish, and their weights times perGram, as in other units. */
    SyntheticAnchovy(int years, double perFish, double perGram) {
        this.perFish = perFish;
        this.perGram = perGram;
        tables.put("catch", "year,catch_age0_billions,catch_age1_billions,age0_pulse_month");
        tables.put("weights", "year,age,weight_g");
        tables.put("november_survey", "year,acoustic_biomass_kt,acoustic_cv,egg_biomass_kt,egg_cv");
        tables.put("recruit_survey", "year,recruits_billions,recruits_cv,survey_month,catch_before_survey_billions");
        tables.put("proportions", "year,method,proportion_age1");
        double capacity = 0;
        for (int age = 1; age <= AGES; age++) {
            capacity += A * exp(SIGMA_R * SIGMA_R / 2) * weight(age) * exp(-M_JUVENILE - (age - 1) * M_ADULT);
        }
        double[] n = new double[AGES + 1];
        double median = A;
        for (int year = FIRST_YEAR; year < FIRST_YEAR + years; year++) {
            boolean surveyed = year >= FIRST_YEAR + AGES - 1;
            n = fish(year, median * exp(SIGMA_R * random.nextGaussian()), n, surveyed);
            if (surveyed) {
                double x = survey(year, n) / capacity;
                median = A * 4 * STEEPNESS * x / (1 - STEEPNESS + (5 * STEEPNESS - 1) * x);
            }
        }
    }

    private static double weight(int age) {
        return 30 * (1 - exp(-0.5 * age));
    }

    /** From one November to the next. A fifth of the recruits are caught in month 8, a tenth of age 1 in month 5. */
    private double[] fish(int year, double recruits, double[] n, boolean surveyed) {
        double young = recruits * exp(-M_JUVENILE * 8 / 12);
        double older = n[1] * exp(-M_ADULT * 5 / 12);
        row("catch", year, 0.2 * young * perFish, 0.1 * older * perFish, 8);
        if (surveyed) {
            double inMay = recruits * exp(-M_JUVENILE * 6 / 12);
            row("recruit_survey", year, seen(truth.get("k_rec") * inMay) * perFish, CV, 6, 0);
        }
        double[] next = new double[AGES + 1];
        next[1] = 0.8 * young * exp(-M_JUVENILE * 4 / 12);
        next[2] = 0.9 * older * exp(-M_ADULT * 7 / 12);
        for (int age = 2; age <= AGES; age++) {
            next[Math.min(age + 1, AGES)] += n[age] * exp(-M_ADULT);
        }
        return next;
    }

    /** Returns the biomass. */
    private double survey(int year, double[] n) {
        double ssb = 0;
        for (int age = 1; age <= AGES; age++) {
            row("weights", year, age, weight(age) * perGram);
            ssb += n[age] * weight(age);
        }
        double scaled = ssb * perFish * perGram;
        truth.put("ssb[" + year + "]", scaled);
        row("november_survey", year, seen(truth.get("k_nov") * scaled), CV, seen(scaled), CV);
        double odds =
                seen(truth.get("k_prop") * n[1] / Arrays.stream(n, 2, AGES + 1).sum());
        row("proportions", year, "otolith", odds / (1 + odds));
        return ssb;
    }

    private double seen(double expected) {
        return expected * exp(CV * random.nextGaussian());
    }

    private void row(String table, Object... cells) {
        String line = Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(","));
        tables.merge(table, "\\n" + line, String::concat);
    }

    /** Its job, with these further keys. */
    Job job(String keys) {
        String data = tables.entrySet().stream()
                .map(table -> "'%s': '%s'".formatted(table.getKey(), table.getValue()))
                .collect(Collectors.joining(", "));
        return Jobs.of(
                "{'model': 'anchovy', 'data': {%s}, 'options': {'m_juvenile': %s, 'm_adult': %s,"
                        + " 'stock_recruit': 'beverton_holt', 'residual_constraint': 'none'}, %s}",
                data, M_JUVENILE, M_ADULT, keys);
    }
}
