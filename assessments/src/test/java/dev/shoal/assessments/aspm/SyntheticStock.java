package dev.shoal.assessments.aspm;

import dev.shoal.data.file.TableSource;
import dev.shoal.model.Settings;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/**
 * A synthetic stock, simulated in plain arithmetic that shares no code with the model. It runs from known fishing rates
 * to catches, where the model runs the other way. It has 12 ages, two indices with gaps, and bins of unequal width.
 */
final class SyntheticStock {
    static final int FIRST_YEAR = 1961;

    private static final int CLASSES = 12;
    private static final double K = 420_000;
    private static final double H = 0.7;
    private static final double M = 0.3;
    private static final double INITIAL_F = 0.05;
    private static final double SIGMA_R = 0.3;
    private static final double LENGTH_CV = 0.09;
    private static final double INDEX_CV = 0.1;
    private static final double SIGMA_ADD = 0.08;
    private static final double[] CENTRES = {275, 325, 375, 425, 475, 525, 575, 625, 675, 750, 850};

    /** The true parameters and derived quantities, by the model's names. */
    final Map<String, Double> truth = new LinkedHashMap<>();

    private final Map<String, StringBuilder> tables = new LinkedHashMap<>();
    private final Random random = new Random(7);
    private final int years;
    private final int recruitAge;
    private final boolean baranov;
    private final double noise;

    /** The noise multiplies the errors of observation: at 0 the data are exact. */
    SyntheticStock(int years, int recruitAge, boolean baranov, double noise) {
        this.years = years;
        this.recruitAge = recruitAge;
        this.baranov = baranov;
        this.noise = noise;
        truth.put("k_sp", K);
        truth.put("h", H);
        truth.put("sel_a50", recruitAge + 2.5);
        truth.put("sel_delta", 0.6);
        truth.put("sigma_add[longline]", SIGMA_ADD);
        truth.put("sigma_add[trawl survey]", SIGMA_ADD);
        truth.put("q[longline]", 2e-5);
        truth.put("q[trawl survey]", 0.4);
        row("growth", "l_inf_mm,kappa_per_yr,t0_yr,weight_a_g,weight_b", 900, 0.18, recruitAge - 1.5, 1e-5, 3);
        for (int a = 0; a < CLASSES; a++) {
            row("at_age", "age,maturity,selectivity", recruitAge + a, maturity(a), selectivity(a));
        }
        simulate();
    }

    /** CSV text by table. The map is the caller's to change. */
    Map<String, String> tables() {
        Map<String, String> texts = new LinkedHashMap<>();
        tables.forEach((name, csv) -> texts.put(name, csv.toString()));
        return texts;
    }

    static Map<String, TableSource> sources(Map<String, String> tables) {
        Map<String, TableSource> sources = new LinkedHashMap<>();
        tables.forEach((name, csv) -> sources.put(name, TableSource.text(name + ".csv", csv)));
        return sources;
    }

    /** What an assessor would have to know. All else keeps its default. */
    Settings settings() {
        return new Settings(
                Map.of(
                        "catch_equation", baranov ? "baranov" : "pope",
                        "rec_first_year", "" + FIRST_YEAR,
                        "rec_last_year", "" + (FIRST_YEAR + years - 1),
                        "sigma_r", "" + SIGMA_R),
                Map.of("m", "fixed(" + M + ")", "length_cv", "fixed(" + LENGTH_CV + ")", "sel_slope", "fixed(0)"));
    }

    private void simulate() {
        double unfished = spawners(perRecruit(0));
        double start = (4 * H * spawners(perRecruit(INITIAL_F)) / unfished - (1 - H)) / (5 * H - 1);
        truth.put("r_sp", start);
        truth.put("f_init", INITIAL_F);
        double[] n = Arrays.stream(perRecruit(INITIAL_F))
                .map(x -> x * recruits(start * K, unfished))
                .toArray();
        double[] ssb = new double[years];
        for (int y = 0; y < years; y++) {
            int year = FIRST_YEAR + y;
            double parents = recruitAge == 0 ? spawners(n) : y < recruitAge ? start * K : ssb[y - recruitAge];
            double residual = SIGMA_R * random.nextGaussian();
            n[0] = recruits(parents, unfished) * StrictMath.exp(residual);
            ssb[y] = spawners(n);
            truth.put("rec_dev[" + year + "]", residual);
            truth.put("ssb[" + year + "]", ssb[y]);
            // Fishing rises for 20 years and falls for 20, which shows both the stock's size and its resilience.
            n = fish(year, n, 0.03 + 0.3 * StrictMath.pow(StrictMath.sin(Math.PI * y / 40), 2));
        }
        truth.put("depletion_current", ssb[years - 1] / K);
    }

    private double[] fish(int year, double[] n, double f) {
        double[] next = new double[CLASSES];
        double[] caught = new double[CLASSES];
        double tonnes = 0;
        double exploitable = 0;
        for (int a = 0; a < CLASSES; a++) {
            double s = selectivity(a);
            double z = M + s * f;
            caught[a] = n[a] * s * f * (baranov ? -StrictMath.expm1(-z) / z : StrictMath.exp(-M / 2));
            tonnes += caught[a] * mass(a + 0.5);
            exploitable += n[a] * s * mass(a + 0.5) * StrictMath.exp(-(baranov ? z : M) / 2);
            next[Math.min(a + 1, CLASSES - 1)] +=
                    n[a] * (baranov ? StrictMath.exp(-z) : StrictMath.exp(-M) * (1 - s * f));
        }
        truth.put("f[" + year + "]", f);
        row("catch", "year,catch_t", year, tonnes);
        if (year > FIRST_YEAR + 2) {
            observe("longline", year, exploitable);
        }
        if (year % 3 == 0) {
            observe("trawl survey", year, exploitable);
        }
        if (year % 2 == 0) {
            measure(year, caught);
        }
        return next;
    }

    private void observe(String series, int year, double exploitable) {
        double error = noise * StrictMath.hypot(INDEX_CV, SIGMA_ADD) * random.nextGaussian();
        double value = truth.getOrDefault("q[" + series + "]", Double.NaN) * exploitable * StrictMath.exp(error);
        row("index", "series,year,value,cv", series, year, value, INDEX_CV);
    }

    private void measure(int year, double[] caught) {
        double total = Arrays.stream(caught).sum();
        for (int bin = 0; bin < CENTRES.length; bin++) {
            double share = 0;
            for (int a = 0; a < CLASSES; a++) {
                share += caught[a] / total * (shorter(bin + 1, a) - shorter(bin, a));
            }
            double error = noise * 0.03 / Math.sqrt(share) * random.nextGaussian();
            row("length_frequency", "year,length_mm,count", year, CENTRES[bin], 1000 * share * StrictMath.exp(error));
        }
    }

    /** The share of an age class in the bins before this one. */
    private static double shorter(int bin, int a) {
        if (bin == 0 || bin == CENTRES.length) {
            return bin == 0 ? 0 : 1;
        }
        double edge = (CENTRES[bin - 1] + CENTRES[bin]) / 2;
        return 0.5 * Erf.erfc((1 - edge / length(a + 0.5)) / LENGTH_CV / Math.sqrt(2));
    }

    private static double recruits(double ssb, double unfished) {
        return 4 * H * ssb / unfished / (1 - H + (5 * H - 1) * ssb / K);
    }

    private static double[] perRecruit(double f) {
        double[] n = new double[CLASSES];
        n[0] = 1;
        for (int a = 1; a < CLASSES; a++) {
            n[a] = n[a - 1] * StrictMath.exp(-M - f * selectivity(a - 1));
        }
        n[CLASSES - 1] /= 1 - StrictMath.exp(-M - f * selectivity(CLASSES - 1));
        return n;
    }

    private static double spawners(double[] n) {
        return IntStream.range(0, CLASSES)
                .mapToDouble(a -> n[a] * maturity(a) * mass(a))
                .sum();
    }

    private static double maturity(int a) {
        return Math.min(1, a * a / 16.0);
    }

    private static double selectivity(int a) {
        return 1 / (1 + StrictMath.exp((2.5 - a) / 0.6));
    }

    private static double length(double sinceRecruitment) {
        return -900 * StrictMath.expm1(-0.18 * (sinceRecruitment + 1.5));
    }

    private static double mass(double sinceRecruitment) {
        return 1e-11 * StrictMath.pow(length(sinceRecruitment), 3);
    }

    private void row(String table, String header, Object... cells) {
        List<String> texts = Arrays.stream(cells).map(String::valueOf).toList();
        tables.computeIfAbsent(table, name -> new StringBuilder(header + "\n"))
                .append(String.join(",", texts))
                .append('\n');
    }
}
