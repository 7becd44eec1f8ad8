package dev.shoal.jobs.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.jobs.json.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CrossValidationTest {
    private static final JsonNode R = Json.read(Path.of("..", "reference", "loo", "loo.json"));
    private static final Offset<Double> ROUNDING = within(1e-9);

    @ParameterizedTest
    @ValueSource(strings = {"free", "fixed"})
    void agreesWithR(String model) {
        JsonNode expected = R.path("models").path(model);
        Loo loo = of(terms(model, 1));
        assertThat(loo.points().stream().mapToDouble(Loo.Point::elpd).toArray())
                .containsExactly(numbers(expected.path("pointwise")), ROUNDING);
        assertThat(loo.points().stream().mapToDouble(Loo.Point::paretoK).toArray())
                .containsExactly(numbers(expected.path("pareto_k")), ROUNDING);
        assertThat(loo.elpd()).isCloseTo(expected.path("elpd").asDouble(), ROUNDING);
        assertThat(loo.elpdSe()).isCloseTo(expected.path("elpd_se").asDouble(), ROUNDING);
        assertThat(loo.pLoo()).isCloseTo(expected.path("p_loo").asDouble(), ROUNDING);
        assertThat(loo.looic()).isCloseTo(expected.path("looic").asDouble(), ROUNDING);
    }

    @Test
    void namesTheOutlierAsUnreliable() {
        assertThat(CrossValidation.warnings(of(terms("free", 1))))
                .singleElement()
                .satisfies(warning -> assertThat(warning.message()).contains("1 of 12", ": y 11."));
    }

    @Test
    void comparesOnlyScenariosWithTheSameObservations() {
        Map<String, Loo> scenarios = new LinkedHashMap<>();
        scenarios.put("fixed", of(terms("fixed", 1)));
        scenarios.put("shorter", of(terms("free", 1).subList(0, 11)));
        scenarios.put("free", of(terms("free", 1)));
        List<LooRank> ranks = CrossValidation.rank(scenarios);
        assertThat(ranks).extracting(LooRank::scenario).containsExactly("free", "fixed", "shorter");
        assertThat(ranks).extracting(LooRank::group).containsExactly(1, 1, 2);
        for (LooRank rank : ranks.subList(0, 2)) {
            JsonNode expected = R.path("models").path(rank.scenario());
            assertThat(rank.elpdDiff()).isCloseTo(expected.path("elpd_diff").asDouble(), ROUNDING);
            assertThat(rank.diffSe()).isCloseTo(expected.path("diff_se").asDouble(), ROUNDING);
        }
        assertThat(ranks.get(2).elpdDiff()).isNaN();
    }

    @Test
    void anObservationOfNoWeightIsLeftOutAlready() {
        Loo loo = of(terms("free", 0));
        assertThat(loo.pLoo()).isCloseTo(0, ROUNDING);
        assertThat(loo.unreliable()).isZero();
    }

    private static Loo of(List<CrossValidation.Term> terms) {
        return CrossValidation.of(terms, R.path("chains").asInt(), false);
    }

    private static List<CrossValidation.Term> terms(String model, double weight) {
        double[] mu = numbers(R.path("models").path(model).path("mu"));
        double[] sigma = numbers(R.path("models").path(model).path("sigma"));
        List<CrossValidation.Term> terms = new ArrayList<>();
        for (double y : numbers(R.path("y"))) {
            double[] density = new double[mu.length];
            Arrays.setAll(density, draw -> new NormalDistribution(null, mu[draw], sigma[draw]).logDensity(y));
            terms.add(new CrossValidation.Term(
                    new CrossValidation.Datum("y", String.valueOf(terms.size()), y),
                    Arrays.stream(density).map(each -> weight * each).toArray(),
                    density));
        }
        return terms;
    }

    private static double[] numbers(JsonNode array) {
        return array.valueStream().mapToDouble(JsonNode::asDouble).toArray();
    }
}
