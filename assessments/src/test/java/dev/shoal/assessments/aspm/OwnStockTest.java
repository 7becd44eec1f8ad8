package dev.shoal.assessments.aspm;

import static dev.shoal.assessments.Problems.options;
import static dev.shoal.assessments.Problems.priors;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.shoal.assessments.Problems;
import dev.shoal.assessments.SamplingDensity;
import dev.shoal.autodiff.Tape;
import dev.shoal.model.Posterior;
import dev.shoal.model.Problem;
import dev.shoal.model.Settings;
import dev.shoal.model.Unknown;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stocks with other years, ages and bins than the carpenter. */
class OwnStockTest {
    private static final SyntheticStock STOCK = new SyntheticStock(30, 2, false, 1);

    private static Problem problem(SyntheticStock stock, Map<String, String> tables, Settings given) {
        return Problems.of(new Aspm(), SyntheticStock.sources(tables), stock.settings(), given);
    }

    private static Map<String, Double> values(Problem problem, Map<String, Double> parameters) {
        return Problems.values(
                problem,
                problem.estimated().stream()
                        .mapToDouble(unknown -> parameters.get(unknown.name()))
                        .toArray());
    }

    private static Map<String, Double> atTruth(Map<String, String> tables, Settings given) {
        return values(problem(STOCK, tables, given), STOCK.truth);
    }

    @ParameterizedTest
    @CsvSource({"0,false", "0,true", "1,false", "3,false", "3,true"})
    void theTrueParametersGiveTheSimulatedStock(int recruitAge, boolean baranov) {
        SyntheticStock stock = new SyntheticStock(30, recruitAge, baranov, 0);
        Map<String, Double> values = values(problem(stock, stock.tables(), Settings.NONE), stock.truth);
        stock.truth.forEach(
                (name, value) -> assertThat(values.get(name)).as(name).isCloseTo(value, withinPercentage(1e-7)));
        assertThat(values.get("sigma_len")).isLessThan(1e-9);
        assertThat(values.get("n_parameters")).isEqualTo(5 + 30);
    }

    @Test
    void catchingTheMsyForEverLeadsToItsEquilibrium() {
        SyntheticStock stock = new SyntheticStock(8, 2, false, 1);
        Map<String, Double> now = values(problem(stock, stock.tables(), Settings.NONE), stock.truth);
        double msy = now.get("msy");
        // The peak is approached from above, ever more slowly. A little more catch has no equilibrium at all.
        Map<String, Double> less = projected(stock, 0.9999 * msy);
        assertThat(less.get("depletion_final")).isBetween(now.get("msyl"), 1.05 * now.get("msyl"));
        assertThat(less.get("f[2268]")).isBetween(0.95 * now.get("f_msy"), now.get("f_msy"));
        assertThat(projected(stock, 1.01 * msy).get("depletion_final")).isBetween(0.0, 0.01);
    }

    private static Map<String, Double> projected(SyntheticStock stock, double tonnes) {
        Settings given = options("projection_years", "300", "projection_catch_t", "" + tonnes);
        return values(problem(stock, stock.tables(), given), stock.truth);
    }

    @Test
    void whereYieldNeverFallsTheMsyIsAtTheLargestRate() {
        Map<String, Double> parameters = new HashMap<>(STOCK.truth);
        parameters.putAll(Map.of("sel_a50", 9.0, "h", 0.95, "r_sp", 0.9));
        assertThat(values(problem(STOCK, STOCK.tables(), Settings.NONE), parameters))
                .containsEntry("f_msy", 0.9);
    }

    @Test
    void theUnitOfCatchScalesTheStockAndItsDefaultPrior() {
        Map<String, String> tables = STOCK.tables();
        tables.put("catch", scaled(tables.get("catch"), "", 1, 1000));
        Problem inKilograms = problem(STOCK, tables, Settings.NONE);
        Unknown k = inKilograms.estimated().get(0);
        Unknown before =
                problem(STOCK, STOCK.tables(), Settings.NONE).estimated().get(0);
        assertThat(k.bounds().lower()).isCloseTo(1000 * before.bounds().lower(), withinPercentage(1e-10));
        assertThat(k.bounds().upper()).isCloseTo(1000 * before.bounds().upper(), withinPercentage(1e-10));

        Map<String, Double> parameters = new HashMap<>(STOCK.truth);
        parameters.put("k_sp", 1000 * STOCK.truth.get("k_sp"));
        Map<String, Double> factors = new HashMap<>(Map.of("q", 1e-3));
        Stream.of("k_sp", "ssb", "ssb_current", "ssb_msy", "msy", "exploitable_biomass", "r0", "recruitment", "n")
                .forEach(name -> factors.put(name, 1e3));
        assertScaled(values(inKilograms, parameters), factors);
    }

    @Test
    void theUnitOfAnIndexScalesOnlyItsCatchability() {
        Map<String, String> tables = STOCK.tables();
        tables.put("index", scaled(tables.get("index"), "longline", 2, 1e6));
        assertScaled(atTruth(tables, Settings.NONE), Map.of("q[longline", 1e6, "index_fitted[longline", 1e6));
    }

    @Test
    void theSizeOfALengthSampleChangesNothing() {
        Map<String, String> tables = STOCK.tables();
        tables.put("length_frequency", scaled(tables.get("length_frequency"), "1970", 2, 50));
        assertScaled(atTruth(tables, Settings.NONE), Map.of());
    }

    /** Multiplies one column of the rows that start with a prefix. */
    private static String scaled(String csv, String prefix, int column, double factor) {
        Stream<String> rows = csv.lines().skip(1).map(line -> {
            String[] cells = line.split(",", -1);
            cells[column] = "" + Double.parseDouble(cells[column]) * (line.startsWith(prefix) ? factor : 1);
            return String.join(",", cells);
        });
        return Stream.concat(csv.lines().limit(1), rows).collect(Collectors.joining("\n"));
    }

    /** The factors are by a variable's name without its index, or with the first part of it. Others stay the same. */
    private static void assertScaled(Map<String, Double> actual, Map<String, Double> factors) {
        atTruth(STOCK.tables(), Settings.NONE).forEach((name, value) -> {
            double factor = factors.getOrDefault(
                    name.replaceAll("\\[.*", ""), factors.getOrDefault(name.replaceAll("[],].*", ""), 1.0));
            assertThat(actual.get(name) / factor).as(name).isCloseTo(value, within(1e-9 * Math.abs(value) + 1e-13));
        });
    }

    @Test
    void withoutLengthsOnlyTheirTermIsLost() {
        Map<String, String> tables = STOCK.tables();
        tables.remove("length_frequency");
        Map<String, Double> with = atTruth(STOCK.tables(), Settings.NONE);
        Map<String, Double> without = atTruth(tables, Settings.NONE);
        assertThat(without).isEqualTo(atTruth(STOCK.tables(), options("length_likelihood", "none")));
        assertThat(without).doesNotContainKeys("sigma_len", "length_cv");
        assertThat(without.get("nll_total")).isCloseTo(with.get("nll_total") - with.get("nll_length"), within(1e-9));
        SamplingDensity.assertIsThePosterior(problem(STOCK, tables, Settings.NONE));
    }

    @Test
    void eachSeriesAddsItsOwnTerm() {
        for (String variance : List.of("additional", "estimated", "input")) {
            Settings given = options("index_variance", variance);
            double apart = 0;
            for (String left : List.of("longline", "trawl survey")) {
                Map<String, String> tables = STOCK.tables();
                tables.put("index", tables.get("index").replaceAll(left + ".*\n", ""));
                apart += atTruth(tables, given).get("nll_index");
            }
            assertThat(atTruth(STOCK.tables(), given).get("nll_index")).isCloseTo(apart, within(1e-9));
        }
    }

    @Test
    void aStartThatNoFishingCouldReachHasNoDensity() {
        Map<String, Double> parameters = new HashMap<>(STOCK.truth);
        parameters.putAll(Map.of("sel_a50", 11.0, "r_sp", 0.1));
        Map<String, Double> values = values(problem(STOCK, STOCK.tables(), Settings.NONE), parameters);
        assertThat(values.get("nll_total")).isEqualTo(Double.POSITIVE_INFINITY);
    }

    @Test
    void anUnfishedStartNeedsNoFishing() {
        Map<String, Double> values = atTruth(STOCK.tables(), priors("r_sp", "fixed(1)"));
        assertThat(values.get("f_init")).isCloseTo(0, within(1e-12));
        assertThat(values.get("depletion[1961]")).isCloseTo(1, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void tenTimesTheYearsTakeAboutTenTimesTheWork(boolean baranov) {
        assertThat((double) work(120, baranov) / work(12, baranov)).isBetween(6.0, 10.5);
    }

    private static long work(int years, boolean baranov) {
        SyntheticStock stock = new SyntheticStock(years, 2, baranov, 1);
        Posterior posterior =
                problem(stock, stock.tables(), options("rho", "0.4")).posterior();
        return Tape.withGradient(posterior.coordinates(), posterior.logDensity())
                .operands();
    }
}
