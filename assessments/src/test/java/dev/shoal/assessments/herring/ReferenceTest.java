package dev.shoal.assessments.herring;

import static dev.shoal.assessments.Problems.priors;
import static dev.shoal.assessments.herring.HerringCases.ANNUAL;
import static dev.shoal.assessments.herring.HerringCases.SUBCOHORT;
import static dev.shoal.assessments.herring.HerringCases.problem;
import static dev.shoal.assessments.herring.HerringCases.tables;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.assessments.Problems;
import dev.shoal.assessments.References;
import dev.shoal.assessments.SamplingDensity;
import dev.shoal.autodiff.Tape;
import dev.shoal.model.Alert;
import dev.shoal.model.BundledStock;
import dev.shoal.model.Model;
import dev.shoal.model.Problem;
import dev.shoal.model.Settings;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ReferenceTest {
    private static final double TOLERANCE = 1e-8;

    static Stream<Arguments> points() {
        return cases("points.json", file -> file.get("scenarios"));
    }

    static Stream<Arguments> modes() {
        return cases("modes.json", file -> file).filter(each -> !((JsonNode) each.get()[2]).has("fixed"));
    }

    private static Stream<Arguments> cases(String file, UnaryOperator<JsonNode> within) {
        return Stream.of(ANNUAL, SUBCOHORT).flatMap(model -> {
            String id = model.declaration().id();
            return within.apply(References.read(id, file)).properties().stream()
                    .map(each -> argumentSet(id + " " + each.getKey(), model, each.getKey(), each.getValue()));
        });
    }

    @ParameterizedTest
    @MethodSource("points")
    void matchesTheReferencePoints(Model model, String name, JsonNode reference) {
        Problem problem = problem(model, tables(model, reference), HerringCases.settings(reference));
        assertThat(reference.get("points")).as(name).hasSize(3);
        Tape alerts = problem.alertTape();
        int cap = problem.alerts().stream().map(Alert::code).toList().indexOf("catch_cap");
        for (JsonNode expected : reference.get("points")) {
            assertMatches(problem, expected);
            boolean capped = expected.get("components").get("nll_catch_penalty").asDouble() > 0;
            assertThat(alerts.evaluate(References.point(problem, expected.get("parameters")))[cap])
                    .isEqualTo(capped ? 1 : 0);
        }
    }

    @ParameterizedTest
    @MethodSource("modes")
    void eachScenarioHasItsObjectiveAtTheReferenceMode(Model model, String scenario, JsonNode reference) {
        Problem problem = problem(
                model,
                tables(model, reference),
                new BundledStock(model).scenario(scenario).settings());
        assertMatches(problem, reference);
        double[] point = References.point(problem, reference.get("parameters"));
        double[] values = Tape.compile(problem.inputs(), List.of(problem.objective(), problem.aic()))
                .evaluate(point);
        References.assertClose("objective", values[0], reference.get("objective"), TOLERANCE);
        References.assertClose(
                "aic", values[1] / 2 - point.length, reference.get("components").get("nll"), TOLERANCE);
    }

    private static void assertMatches(Problem problem, JsonNode expected) {
        assertThat(problem.estimated()).hasSize(expected.get("parameters").size());
        Map<String, Double> values = Problems.values(problem, References.point(problem, expected.get("parameters")));
        References.assertValues(values, expected.get("components"), TOLERANCE);
        References.assertValues(values, expected.get("derived"), TOLERANCE);
        References.assertClose("log_prior", values.get("log_prior"), expected.get("log_prior"), TOLERANCE);
        assertThat(values.values()).allMatch(Double::isFinite);
    }

    @ParameterizedTest
    @MethodSource("points")
    void theCoordinatesKeepThePosterior(Model model, String name, JsonNode reference) {
        Problem problem = problem(model, tables(model, reference), HerringCases.settings(reference));
        assertThat(problem.headlines()).as(name).isEqualTo(model.declaration().headlines());
        SamplingDensity.assertIsThePosterior(problem);
    }

    @Test
    void soTheyDoUnderTheUsersPriors() {
        List<Settings> both = List.of(
                priors("recruitment", "lognormal(5,1)", "n_init", "half_normal(30)"),
                priors("recruitment[1990]", "fixed(120)", "recruitment[1991]", "uniform(20,90)"),
                priors("n_init[4]", "fixed(0)", "n_init[5]", "uniform(1,4)"),
                priors("recruitment", "fixed(300)", "length_cv", "fixed(0.1)"));
        Stream.concat(both.stream(), Stream.of(priors("log_k_nov", "normal(-1,0.3)", "log_k_may", "fixed(-2)")))
                .forEach(given -> SamplingDensity.assertIsThePosterior(Problems.bundled(ANNUAL, "rh0", given)));
        Stream.concat(both.stream(), Stream.of(priors("k_nov", "gamma(17,50)", "k_coverage", "fixed(0.2)")))
                .forEach(given -> SamplingDensity.assertIsThePosterior(Problems.bundled(SUBCOHORT, "k_normal", given)));
    }
}
