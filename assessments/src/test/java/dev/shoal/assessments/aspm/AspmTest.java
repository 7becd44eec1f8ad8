package dev.shoal.assessments.aspm;

import static dev.shoal.assessments.Problems.options;
import static dev.shoal.assessments.Problems.priors;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.assessments.Problems;
import dev.shoal.assessments.References;
import dev.shoal.assessments.SamplingDensity;
import dev.shoal.autodiff.Tape;
import dev.shoal.model.BundledStock;
import dev.shoal.model.Problem;
import dev.shoal.model.Scenario;
import dev.shoal.model.Settings;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The carpenter stock, against the reference numbers. */
class AspmTest {
    private static final Aspm MODEL = new Aspm();
    private static final JsonNode POINTS = References.read("aspm", "points.json");
    private static final double TOLERANCE = 1e-8;
    /** The reference finds the peak of the yield curve to this. */
    private static final double PEAK_TOLERANCE = 1e-6;

    private static final List<String> AT_PEAK =
            List.of("f_msy", "ssb_msy", "msyl", "ssb_current_over_msy", "f_current_over_msy");

    private static Problem reference(String name) {
        JsonNode stated = References.read("aspm", "settings.json").required(name);
        Settings settings = new Settings(texts(stated.get("options")), texts(stated.get("priors")));
        return Problems.of(MODEL, new BundledStock(MODEL).sources(), Settings.NONE, settings);
    }

    private static Map<String, String> texts(JsonNode object) {
        return object.propertyStream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, entry -> entry.getValue().asText()));
    }

    static Stream<String> pointSets() {
        return POINTS.properties().stream().map(Map.Entry::getKey);
    }

    @ParameterizedTest
    @MethodSource("pointSets")
    void matchesTheReferencePoints(String name) {
        Problem problem = reference(name);
        Tape gradient = Tape.withGradient(problem.inputs(), problem.objective());
        assertThat(POINTS.get(name)).isNotEmpty();
        for (JsonNode reference : POINTS.get(name)) {
            double[] point = References.point(problem, reference.get("parameters"));
            assertThat(point).hasSize(reference.get("gradient_nll_total").size());
            assertMatches(Problems.values(problem, point), reference);
            double[] actual = gradient.evaluate(point);
            assertThat(actual[0])
                    .isCloseTo(reference.at("/components/nll_total").asDouble(), within(TOLERANCE));
            for (int i = 0; i < point.length; i++) {
                String parameter = problem.estimated().get(i).name();
                double slope =
                        reference.get("gradient_nll_total").required(parameter).asDouble();
                // The slope in K is tiny, so it is judged by the change in K that matters.
                double unit = 1 / Math.max(1, point[i]);
                assertThat(actual[1 + i])
                        .as(parameter)
                        .isCloseTo(slope, within(TOLERANCE * Math.max(unit, Math.abs(slope))));
            }
        }
    }

    /** Several lie on a bound, or at a steepness so low that nearly any fishing empties the sea. */
    @Test
    void eachScenarioMatchesTheReferenceAtItsMode() {
        JsonNode modes = References.read("aspm", "modes.json");
        List<Scenario> scenarios = new BundledStock(MODEL).scenarios();
        assertThat(scenarios).hasSize(16);
        for (Scenario scenario : scenarios) {
            Problem problem = Problems.bundled(MODEL, scenario.name(), Settings.NONE);
            assertThat(problem.settings()).isEqualTo(reference(scenario.name()).settings());
            JsonNode mode = modes.required(scenario.name());
            assertMatches(Problems.values(problem, References.point(problem, mode.get("parameters"))), mode);
        }
    }

    private static void assertMatches(Map<String, Double> values, JsonNode reference) {
        reference
                .required("components")
                .forEachEntry((name, expected) ->
                        assertThat(values.get(name)).as(name).isCloseTo(expected.asDouble(), within(TOLERANCE)));
        reference.required("derived").forEachEntry((name, expected) -> {
            double tolerance = (AT_PEAK.contains(name) ? PEAK_TOLERANCE : TOLERANCE) * Math.abs(expected.asDouble());
            assertThat(values.get(name)).as(name).isCloseTo(expected.asDouble(), within(tolerance));
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"SC1a", "SC2d", "SC4a", "SC4d", "SC4c-length-cv", "SC4d-baranov-ar1-gamma"})
    void theSampledDensityIsThePosterior(String name) {
        SamplingDensity.assertIsThePosterior(reference(name));
    }

    @Test
    void soItIsUnderTheUsersPriors() {
        Stream.of(
                        priors("k_sp", "lognormal(9.6,0.5)", "r_sp", "beta(4,6)"),
                        priors("k_sp", "fixed(15000)", "r_sp", "fixed(1)"),
                        priors("k_sp", "log_flat", "gamma", "uniform(1,3)"),
                        priors("rec_dev[1990]", "fixed(0.5)", "rec_dev[1991]", "normal(0,1)[-1,1]"),
                        priors("k_sp", "normal(14000,1000)"),
                        options("sigma_r", "0.1"),
                        options("length_likelihood", "none"))
                .forEach(given -> SamplingDensity.assertIsThePosterior(Problems.bundled(MODEL, "SC4d", given)));
    }

    @Test
    void theCatchCapIsReportedJustWhereItActs() {
        Problem problem = reference("SC4c");
        assertThat(problem.alerts().get(0).code()).isEqualTo("catch_cap");
        for (JsonNode reference : POINTS.get("SC4c")) {
            double raised = problem.alertTape().evaluate(References.point(problem, reference.get("parameters")))[0];
            assertThat(raised)
                    .isEqualTo(Math.signum(reference.at("/components/nll_catch").asDouble()));
        }
    }
}
