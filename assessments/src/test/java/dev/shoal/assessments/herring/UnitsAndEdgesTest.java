package dev.shoal.assessments.herring;

import static dev.shoal.assessments.Problems.options;
import static dev.shoal.assessments.Problems.priors;
import static dev.shoal.assessments.herring.HerringCases.ANNUAL;
import static dev.shoal.assessments.herring.HerringCases.SUBCOHORT;
import static dev.shoal.assessments.herring.HerringCases.edited;
import static dev.shoal.assessments.herring.HerringCases.problem;
import static dev.shoal.assessments.herring.HerringCases.tables;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.shoal.assessments.Problems;
import dev.shoal.autodiff.Graph;
import dev.shoal.autodiff.Tape;
import dev.shoal.model.Model;
import dev.shoal.model.Problem;
import dev.shoal.model.Settings;
import java.util.Arrays;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class UnitsAndEdgesTest {
    static Stream<Model> models() {
        return Stream.of(ANNUAL, SUBCOHORT);
    }

    @ParameterizedTest
    @MethodSource("models")
    void aLargerUnitScalesTheStockAndItsStartsAndNothingElse(Model model) {
        Map<String, String> tables = tables(model);
        tables.replaceAll((name, csv) -> scaled(csv, ".*_t|.*_billions", 0.001));
        Settings bounds = model.equals(ANNUAL)
                ? priors("recruitment", "uniform(0,5)", "n_init", "uniform(0,0.05)")
                : priors("recruitment", "uniform(0,5)", "n_init", "uniform(0,0.05)", "n_init[1]", "uniform(0,0.5)");
        assertScaled(
                problem(model, tables(model), Settings.NONE),
                problem(model, tables, bounds),
                name -> name.matches("(recruitment|n_init|n_plus|n\\[|ssb|.*_biomass).*") && !name.endsWith("relative")
                        ? 0.001
                        : 1);
    }

    @Test
    void theUnitOfASurveyGoesIntoItsBias() {
        Map<String, String> tables = edited(SUBCOHORT, "surveys", csv -> scaled(csv, "nov_biomass_t", 50));
        assertScaled(
                problem(SUBCOHORT, tables(SUBCOHORT), Settings.NONE),
                problem(SUBCOHORT, tables, priors("k_nov", "fixed(17)")),
                name -> name.equals("k_nov") ? 50 : 1);
    }

    @ParameterizedTest
    @MethodSource("models")
    void theUnitOfALengthTableChangesNothing(Model model) {
        Map<String, String> tables = edited(model, "catch_at_length", csv -> scaled(csv, "number_thousands", 1e3));
        assertScaled(problem(model, tables(model), Settings.NONE), problem(model, tables, Settings.NONE), name -> 1);
    }

    private static void assertScaled(Problem before, Problem after, ToDoubleFunction<String> factor) {
        Map<String, Double> expected = Problems.values(before, Problems.start(before));
        Map<String, Double> actual = Problems.values(after, Problems.start(after));
        assertThat(actual.keySet()).isEqualTo(expected.keySet());
        expected.remove("log_prior");
        expected.forEach((name, value) -> assertThat(actual.get(name) / factor.applyAsDouble(name))
                .as(name)
                .isCloseTo(value, within(1e-9 * Math.max(1, Math.abs(value)))));
    }

    private static String scaled(String csv, String columns, double factor) {
        String header = csv.lines().findFirst().orElseThrow();
        String[] names = header.split(",", -1);
        return csv.lines()
                .skip(1)
                .map(line -> {
                    String[] cells = line.split(",", -1);
                    Arrays.setAll(
                            cells,
                            i -> names[i].matches(columns) && !cells[i].isEmpty()
                                    ? String.valueOf(Double.parseDouble(cells[i]) * factor)
                                    : cells[i]);
                    return String.join(",", cells);
                })
                .collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    @ParameterizedTest
    @MethodSource("models")
    void theGradientIsFiniteWithNoCatchAndOnTheLowerBounds(Model model) {
        Problem problem = problem(
                model,
                edited(
                        model,
                        "catch",
                        csv -> csv.replaceAll("(?m)^1990,.*$", model.equals(ANNUAL) ? "1990,0" : "1990,0,0")),
                Settings.NONE);
        double[] point = problem.estimated().stream()
                .mapToDouble(
                        u -> u.name().matches("length_cv|n_init\\[[2-5]]|q1|.*_decline|selectivity_2") ? 0 : u.start())
                .toArray();
        assertThat(Arrays.stream(
                        Tape.withGradient(problem.inputs(), problem.objective()).evaluate(point)))
                .allMatch(Double::isFinite);
        assertThat(Problems.values(problem, point)).containsEntry("fished_proportion[1990]", 0.0);
    }

    @Test
    void oneSurveyIsEnoughForTheAnnualModel() {
        Map<String, String> tables =
                edited(ANNUAL, "surveys", csv -> csv.replaceAll("(?m)^(\\d+),\\d+,[\\d.]+", "$1,,"));
        Problem problem = problem(ANNUAL, tables, options());
        Map<String, Double> values = Problems.values(problem, Problems.start(problem));
        assertThat(values).containsEntry("nll_nov", 0.0).containsEntry("nll_catch_penalty", 0.0);
        assertThat(values.get("nll")).isFinite();
    }

    @Test
    void aCatchBeyondTheStockFallsShort() {
        Graph graph = new Graph();
        Harvest large = Harvest.of(graph.constant(500), graph.constant(100));
        assertThat(large.taken().constantValue()).isCloseTo(99, within(1e-9));
        for (double asked : new double[] {0, 500}) {
            Harvest none = Harvest.of(graph.constant(asked), graph.constant(0));
            assertThat(none.taken().constantValue()).isZero();
            assertThat(none.fraction().constantValue()).isBetween(0.0, 0.9901);
        }
    }
}
