package dev.shoal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.assessments.Models;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ProjectionUnitsTest {
    private static final String QUICK = " --procedure constant-catch --replicates 50 --seed 1 --allow-unconverged";

    static List<String> models() {
        return Models.projectable();
    }

    @ParameterizedTest
    @MethodSource("models")
    void theListedUnitIsThatOfTheSimulationAndFollowsEachMass(String model, @TempDir Path dir) {
        Path run = dir.resolve("run");
        Outcome.of("fit %s --seed 1 --chains 4 --warmup 20 --draws 5 --out %s", model, run);
        String unit =
                Outcome.of("procedures --json").json().get("units").get(model).asText();
        String project = "project %s --set catch=100 --set max_change=0.5" + QUICK;

        assertThat(Outcome.of(project + " --json", run).json().get("unit").asText())
                .isEqualTo(unit);
        assertThat(Outcome.of(project, run).out()).contains("catch=100 " + unit + " max_change=0.5\n");
        assertThat(Outcome.of("tune %s --parameter catch --risk 0.3" + QUICK, run)
                        .out())
                .containsPattern("catch = [\\d.E+]+ " + unit + "\\b");
    }

    @Test
    void limitsAreMassesAndSharesAndSurveyLevelsAreNot() {
        JsonNode catalogue = Outcome.of("procedures --json").json();
        assertThat(catalogue.findParents("is_mass").stream()
                        .filter(setting -> setting.get("is_mass").asBoolean())
                        .map(setting -> setting.get("name").asText()))
                .containsExactlyInAnyOrder(
                        "catch", "floor", "ceiling", "q", "c_min", "c_max", "c_tier", "max_rise", "risk_threshold");
    }
}
