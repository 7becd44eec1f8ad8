package dev.shoal.jobs.reference;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.jobs.Jobs;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.jobs.kinds.mode.ModeSummary;
import dev.shoal.sampler.Algorithm;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class HerringReferenceTest {
    private static final String ANNUAL = "round-herring";
    private static final String SUBCOHORT = "round-herring-subcohort";
    private static final Path REFERENCE = Path.of("..", "reference");

    @TempDir
    Path dir;

    static Stream<Arguments> modes() {
        return Stream.of(ANNUAL, SUBCOHORT)
                .flatMap(model ->
                        ReferenceChecks.scenariosWithModes(model).stream().map(name -> Arguments.of(model, name)));
    }

    /** The entry table1_fixed is the base case with some parameters held at the paper's values. */
    @ParameterizedTest
    @MethodSource("modes")
    void findsTheReferenceMode(String model, String name) throws IOException {
        JsonNode expected =
                Json.read(REFERENCE.resolve(model).resolve("modes.json")).required(name);
        String held = expected.path("fixed").properties().stream()
                .map(each -> "'%s': 'fixed(%s)'".formatted(each.getKey(), each.getValue()))
                .collect(Collectors.joining(", "));
        Job job = job(model, held.isEmpty() ? name : "base", "'kind': 'mode', 'priors': {" + held + "}");
        ModeSummary mode = Jobs.run(job, ModeSummary.class);
        ReferenceChecks.assertMode(mode, expected, 1e-4, 1e-3);
        assertThat(mode.atBound())
                .containsExactlyInAnyOrderElementsOf(expected.get("search")
                        .get("at_bound")
                        .valueStream()
                        .map(JsonNode::asText)
                        .filter(parameter -> !expected.path("fixed").has(parameter))
                        .toList());
    }

    private static Job job(String model, String scenario, String more) {
        String tables = Stream.of("nov_survey_at_length", "may_survey_at_length")
                .filter(table -> scenario.equals("synthetic_lengths"))
                .map(table -> "'%s': {'path': '../reference/%s/SYNTHETIC/%s.csv'}".formatted(table, model, table))
                .collect(Collectors.joining(", "));
        return Jobs.of("{'model': '%s', 'scenario': '%s', 'tables': {%s}, %s}", model, scenario, tables, more);
    }

    @Test
    void theFirstPaperReproducesButForItsLengthCv() throws IOException {
        assertThat(ReferenceChecks.missesOfThePaper(ANNUAL)).containsExactly("rh0 length_cv");
    }

    @Test
    void eachMissOfTheSecondPaperHasAReason() throws IOException {
        assertThat(ReferenceChecks.missesOfThePaper(SUBCOHORT))
                .contains("base p1", "base length_cv", "base nll_com_length")
                .doesNotContain("base k_coverage", "base p2", "base n_init[3]");
    }

    @ParameterizedTest
    @CsvSource({
        ANNUAL + ", rh0",
        ANNUAL + ", uninformative",
        ANNUAL + ", m1",
        SUBCOHORT + ", base",
        SUBCOHORT + ", k_normal",
        SUBCOHORT + ", synthetic_lengths"
    })
    void nutsSamplesTheReference(String model, String scenario) throws IOException {
        Path reference = REFERENCE.resolve(model).resolve("posterior-" + scenario + ".csv");
        FitSummary fit =
                ReferenceChecks.assertPosterior(job(model, scenario, "'sampler': {'seed': 1}"), reference, dir);
        assertThat(Jobs.codes(fit)).doesNotContain("catch_cap", "sigma_minus_collapsed");
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        ANNUAL + ", rh0, GIBBS",
        ANNUAL + ", rh0, ADAPTIVE_MH",
        SUBCOHORT + ", base, GIBBS",
        SUBCOHORT + ", base, ADAPTIVE_MH"
    })
    void soDoTheMetropolisSamplers(String model, String scenario, Algorithm algorithm) throws IOException {
        ReferenceChecks.assertPosterior(model, scenario, algorithm, dir);
    }

    @Test
    void aStockTooSmallForItsCatchesRaisesTheCapWarning() throws IOException {
        Job job = job(ANNUAL, "rh0", "'kind': 'mode', 'priors': {'recruitment': 'uniform(0,10)'}");
        assertThat(Jobs.codes(Jobs.run(job, ModeSummary.class))).contains("catch_cap");
    }
}
