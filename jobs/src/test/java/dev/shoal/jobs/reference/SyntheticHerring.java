package dev.shoal.jobs.reference;

import dev.shoal.model.Settings;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.special.Erf;

/**
 * A simulated stock with other years, ages, growth and length classes than the bundled one. It is worked out in plain
 * numbers, one sub-cohort at a time, and shares no code with the models.
 */
final class SyntheticHerring {
    private static final int FIRST_YEAR = 1951;
    private static final double M_JUVENILE = 0.9;
    private static final double M_ADULT = 0.6;
    private static final double SURVEY_CV = 0.12;
    private static final double LENGTH_SIGMA = 0.03;
    private static final int SHORTEST = 14;
    private static final int LONGEST = 27;
    private static final double[] SHARES = {0.6 * 0.75, 0.4 * 0.75, 0.25};

    final String model;
    /** CSV text by name. */
    final Map<String, String> tables = new LinkedHashMap<>();
    /** The parameters, and the yearly biomasses. */
    final Map<String, Double> truth = new LinkedHashMap<>();

    private final Map<String, String> options = new LinkedHashMap<>();
    private final Map<String, String> priors = new LinkedHashMap<>();
    private final Random random = new Random(7);
    private final int plusAge;
    private final double noise;

    private SyntheticHerring(String model, int plusAge, double noise) {
        this.model = model;
        this.plusAge = plusAge;
        this.noise = noise;
        options.putAll(Map.of("m_juvenile", "" + M_JUVENILE, "m_adult", "" + M_ADULT, "length_label", "upper"));
        options.putAll(Map.of("l_inf", "28", "kappa", "0.5", "t0", "-0.6", "add_var_nov", "0", "add_var_may", "0"));
        tables.put("catch_at_length", "year,length_cm,number_thousands\n");
        for (int age = 1; age <= plusAge; age++) {
            truth.put("n_init[" + age + "]", 20 * StrictMath.exp(-0.8 * age));
        }
        truth.put("length_cv", 0.08);
    }

    Settings settings() {
        return new Settings(options, priors);
    }

    /** The errors of the data are times noise: 1 for what the model assumes, 0 for none. */
    static SyntheticHerring annual(int years, int plusAge, double noise) {
        SyntheticHerring s = new SyntheticHerring("round-herring", plusAge, noise);
        s.options.putAll(Map.of("minus_group_cm", "" + SHORTEST, "plus_group_cm", "" + LONGEST, "w_com", "1"));
        s.options.put("nov_catch_share", "0.3");
        s.priors.put("log_k_nov", "normal(0.1,0.05)");
        s.truth.putAll(Map.of("log_k_nov", 0.1, "log_k_may", -0.3));
        s.tables.put("catch", "year,catch_t\n");
        s.tables.put("surveys", "year,nov_biomass_t,nov_cv,may_recruits_billions,may_cv\n");
        s.tables.put("at_age", "age,weight_g,proportion_mature,selectivity\n");
        double[] n = new double[plusAge + 1];
        for (int a = 0; a <= plusAge; a++) {
            s.row("at_age", a, weight(a + 0.5), Math.min(1, a / 3.0), annualSelectivity(a));
            n[a] = s.truth.getOrDefault("n_init[" + a + "]", 0.0);
        }
        for (int year = FIRST_YEAR; year < FIRST_YEAR + years; year++) {
            n[0] = s.recruits(year);
            n = s.annualYear(year, n);
        }
        s.row("surveys", FIRST_YEAR + years, "", "", s.observe(StrictMath.exp(-0.3) * n[1]), SURVEY_CV);
        return s;
    }

    private static double annualSelectivity(int age) {
        return Math.min(1, 0.2 + 0.4 * age);
    }

    private double[] annualYear(int year, double[] n) {
        double f = 0.1 + 0.25 * random.nextDouble();
        double landed = 0;
        double november = 0;
        double[] lengths = new double[LONGEST - SHORTEST + 1];
        double[] next = new double[n.length];
        for (int a = 0; a <= plusAge; a++) {
            double fished = annualSelectivity(a) * f;
            double caught = n[a] * survival(a, 9.5) * fished;
            landed += caught * weight(a + 0.5);
            november += a == 0 ? 0 : n[a] * survival(a, 5.5) * (1 - 0.3 * fished) * weight(a + 0.5);
            spread(lengths, caught, a == 0 ? 1 : length(a), 0.08);
            next[Math.min(a + 1, plusAge)] += (n[a] * survival(a, 9.5) - caught) * survival(a, 2.5);
        }
        truth.put("nov_biomass[" + year + "]", november);
        truth.put("fished_proportion[" + (year + 1) + "]", f);
        row("catch", year + 1, 1000 * landed);
        row(
                "surveys",
                year,
                observe(1000 * StrictMath.exp(0.1) * november),
                SURVEY_CV,
                observe(StrictMath.exp(-0.3) * n[1]),
                SURVEY_CV);
        sample("catch_at_length", year + 1, lengths);
        return next;
    }

    /** With both surveys' length tables. */
    static SyntheticHerring subcohort(int years, int plusAge, double noise) {
        SyntheticHerring s = new SyntheticHerring("round-herring-subcohort", plusAge, noise);
        for (String set : new String[] {"com", "nov", "may"}) {
            s.options.putAll(Map.of(
                    set + "_minus_group_cm", "" + SHORTEST, set + "_plus_group_cm", "" + LONGEST, "w_" + set, "1"));
        }
        s.options.put("selectivity_older", "0.4");
        s.priors.putAll(Map.of("k_nov", "fixed(0.8)", "k_may", "fixed(0.6)"));
        s.truth.putAll(Map.of("q1", 0.6, "q2", 0.75, "selectivity_0", 0.3, "selectivity_2", 0.7, "k_coverage", 0.9));
        s.truth.putAll(Map.of("nov_decline", 0.2, "may_decline", 0.5, "length_cv_0", 0.11, "length_cv_plus", 0.06));
        s.tables.put("catch", "year,catch_t,catch_to_mid_nov_t\n");
        s.tables.put("surveys", "year,nov_biomass_t,nov_cv,may_biomass_t,may_cv\n");
        List.of("nov_survey_at_length", "may_survey_at_length")
                .forEach(name -> s.tables.put(name, "year,length_cm,number\n"));
        s.tables.put("weights", "age,subcohort,sep,nov,mar,may\n");
        double[] n = new double[3 * plusAge + 1];
        for (int g = 0; g < n.length; g++) {
            boolean plus = g == n.length - 1;
            Object sep = g == 2 ? "" : weight(s.trueAge(g, 0));
            Object nov = g == 2 ? "" : weight(s.trueAge(g, 2.5));
            s.row(
                    "weights",
                    g / 3,
                    plus ? "" : g % 3 + 1,
                    sep,
                    nov,
                    weight(s.trueAge(g, 6)),
                    weight(s.trueAge(g, 8.5)));
            n[g] = s.truth.getOrDefault("n_init[" + g / 3 + "]", 0.0) * (plus ? 1 : SHARES[g % 3]);
        }
        Object may = "";
        for (int year = FIRST_YEAR; year < FIRST_YEAR + years; year++) {
            double recruits = s.recruits(year);
            for (int c = 0; c < 3; c++) {
                n[c] = SHARES[c] * recruits;
            }
            n = s.subcohortYear(year, n);
            Object november = s.observe(1000 * 0.8 * s.truth.get("nov_biomass[" + year + "]"));
            s.row("surveys", year, november, SURVEY_CV, may, year == FIRST_YEAR ? "" : SURVEY_CV);
            may = s.observe(1000 * 0.6 * 0.9 * s.truth.get("may_biomass[" + (year + 1) + "]"));
        }
        s.row("surveys", FIRST_YEAR + years, "", "", may, SURVEY_CV);
        return s;
    }

    private double[] subcohortYear(int year, double[] n) {
        double f = 0.15 + 0.3 * random.nextDouble();
        IntToDoubleFunction selectivity = g -> new double[] {0.3, 1, 0.7, 0.4}[Math.min(g / 3, 3)];
        double[] mass = new double[4];
        double[][] lengths = new double[3][LONGEST - SHORTEST + 1];
        double[] next = new double[n.length];
        for (int g = 0; g < n.length; g++) {
            int a = g / 3;
            double cv = a == 0 ? 0.11 : a < plusAge ? 0.08 : 0.06;
            double september = g == 2 ? 0 : n[g] * survival(a, toSeptember(g));
            double early = september * selectivity.applyAsDouble(g) * f / 10;
            double november = (september - early) * survival(a, 2.5) * StrictMath.exp(-0.2 * Math.max(a - 1, 0));
            double march = n[g] * survival(a, toSeptember(g) + 6);
            double caught = march * selectivity.applyAsDouble(g) * f;
            double may = (march - caught) * survival(a, 2.5) * StrictMath.exp(-0.5 * Math.max(a - 1, 0));
            mass[0] += caught * weight(trueAge(g, 6));
            mass[1] += early * weight(trueAge(g, 0));
            mass[2] += november * weight(trueAge(g, 2.5));
            mass[3] += may * weight(trueAge(g, 8.5));
            spread(lengths[0], caught, a == 0 ? 1 : length(trueAge(g, 6)), cv);
            spread(lengths[1], november, a == 0 ? 1 : length(trueAge(g, 2.5)), cv);
            spread(lengths[2], may, length(trueAge(g, 8.5)), cv);
            boolean joinsPlus = a >= plusAge - 1;
            next[joinsPlus ? n.length - 1 : g + 3] +=
                    (march - caught) * survival(a, joinsPlus ? 3 : 6 - toSeptember(g));
        }
        truth.put("nov_biomass[" + year + "]", mass[2]);
        truth.put("may_biomass[" + (year + 1) + "]", mass[3]);
        truth.put("fished_proportion[" + (year + 1) + "]", f);
        truth.put("n_plus[" + (year + 1) + "]", next[n.length - 1]);
        row("catch", year + 1, 1000 * mass[0], 1000 * mass[1]);
        sample("catch_at_length", year + 1, lengths[0]);
        sample("nov_survey_at_length", year, lengths[1]);
        sample("may_survey_at_length", year + 1, lengths[2]);
        return next;
    }

    private double toSeptember(int group) {
        return group == 3 * plusAge ? 3 : 6 - 3 * (group % 3);
    }

    private double trueAge(int group, double monthsFromSeptember) {
        int age = group / 3;
        return age == plusAge ? age + 1 : age + (toSeptember(group) + monthsFromSeptember) / 12;
    }

    private double recruits(int year) {
        double recruits = 25 * StrictMath.exp(0.5 * random.nextGaussian());
        truth.put("recruitment[" + year + "]", recruits);
        return recruits;
    }

    private static double survival(int age, double months) {
        return StrictMath.exp(-(age == 0 ? M_JUVENILE : M_ADULT) * months / 12);
    }

    private static double length(double age) {
        return 28 * (1 - StrictMath.exp(-0.5 * (age + 0.6)));
    }

    private static double weight(double age) {
        return 0.008 * StrictMath.pow(length(age), 3);
    }

    private static void spread(double[] classes, double fish, double mean, double cv) {
        double shorter = 0;
        for (int j = 0; j < classes.length; j++) {
            double z = (SHORTEST + j - mean) / (cv * mean);
            double below = j == classes.length - 1 ? 1 : 0.5 * Erf.erfc(-z / Math.sqrt(2));
            classes[j] += fish * (below - shorter);
            shorter = below;
        }
    }

    private double observe(double value) {
        return value * StrictMath.exp(noise * SURVEY_CV * random.nextGaussian());
    }

    private void sample(String table, int year, double[] classes) {
        double total = Arrays.stream(classes).sum();
        for (int j = 0; j < classes.length; j++) {
            double p = classes[j] / total;
            // The error of a class with next to no fish is held in bounds.
            double sd = Math.min(LENGTH_SIGMA / Math.sqrt(p), 1);
            row(table, year, SHORTEST + j, 5000 * p * StrictMath.exp(noise * sd * random.nextGaussian()));
        }
    }

    private void row(String table, Object... cells) {
        String line = Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(",", "", "\n"));
        tables.merge(table, line, String::concat);
    }
}
