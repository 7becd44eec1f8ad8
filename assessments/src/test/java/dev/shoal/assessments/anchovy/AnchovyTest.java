package dev.shoal.assessments.anchovy;

import static dev.shoal.assessments.Problems.options;
import static dev.shoal.assessments.Problems.priors;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.assessments.Problems;
import dev.shoal.assessments.References;
import dev.shoal.assessments.SamplingDensity;
import dev.shoal.model.BundledStock;
import dev.shoal.model.Problem;
import dev.shoal.model.Settings;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class AnchovyTest {
    private static final Anchovy MODEL = new Anchovy();
    private static final JsonNode POINTS = References.read("anchovy", "points.json");
    private static final double TOLERANCE = 1e-8;

    static Stream<String> optionSets() {
        return POINTS.properties().stream().map(Map.Entry::getKey);
    }

    @ParameterizedTest
    @MethodSource("optionSets")
    void matchesTheReferencePoints(String name) {
        Map<String, String> options = new LinkedHashMap<>();
        POINTS.get(name).get("options").forEachEntry((key, value) -> options.put(key, value.asText()));
        Problem problem =
                Problems.of(MODEL, new BundledStock(MODEL).sources(), Settings.NONE, new Settings(options, Map.of()));
        assertThat(POINTS.get(name).get("points")).isNotEmpty();
        for (JsonNode reference : POINTS.get(name).get("points")) {
            double[] point = References.point(problem, reference.get("parameters"));
            Map<String, Double> values = Problems.values(problem, point);
            References.assertValues(values, reference.get("components"), TOLERANCE);
            References.assertValues(values, reference.get("derived"), TOLERANCE);
            References.assertClose("nll", values.get("nll"), reference.get("nll"), TOLERANCE);
            References.assertClose("log_prior", values.get("log_prior"), reference.get("log_prior"), TOLERANCE);
            References.assertObjective(
                    problem, point, reference.get("objective"), reference.get("objective_gradient"), TOLERANCE);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"base", "published", "free_residuals", "beverton_holt", "ricker", "recruit_timing"})
    void cohortCoordinatesKeepThePosterior(String scenario) {
        SamplingDensity.assertIsThePosterior(Problems.bundled(MODEL, scenario, Settings.NONE));
    }

    @Test
    void soTheyDoWithACurvedRelationUnderTheConstraint() {
        for (String curve : new String[] {"beverton_holt", "ricker"}) {
            SamplingDensity.assertIsThePosterior(Problems.bundled(MODEL, "base", options("stock_recruit", curve)));
        }
    }

    @Test
    void soTheyDoUnderTheUsersPriors() {
        Stream.of(
                        priors("log_a", "normal(5.5,0.2)", "k_nov", "gamma(20,15)"),
                        priors("log_a", "uniform(5,6)"),
                        priors("log_a", "fixed(5.4)"),
                        priors("eps[1990]", "fixed(0.5)"),
                        priors("eps", "normal(0,0.7)", "eps[2005]", "normal(0,1)[-1,1]"))
                .forEach(given -> SamplingDensity.assertIsThePosterior(Problems.bundled(MODEL, "base", given)));
    }
}
