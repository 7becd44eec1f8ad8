package dev.shoal.api;

import static dev.shoal.api.TestService.BRIEF;
import static dev.shoal.api.TestService.MODEL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.jobs.checks.RunChecks;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.report.Report;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(300)
class ResultRoutesTest {
    @TempDir
    static Path store;

    private static TestService service;
    /** The location of a fit that has succeeded. */
    private static String fit;

    @BeforeAll
    static void start() throws Exception {
        service = new TestService(store);
        fit = service.finish(TestService.FIT);
    }

    @AfterAll
    static void stop() throws Exception {
        service.close();
    }

    private static JsonNode json(String path) throws Exception {
        return service.get(path).expect(200).json();
    }

    @Test
    void noRouteGivesFiguresFromADamagedSegment() throws Exception {
        String damaged = service.finish(TestService.FIT);
        String segment = TestService.id(damaged) + "/segments/000001.seg";
        byte[] bytes = Files.readAllBytes(store.resolve(segment));
        bytes[bytes.length / 2] ^= 1;
        Files.write(store.resolve(segment), bytes);
        for (String route : List.of("summary", "summary?variables=sigma", "draws", "checks", "report")) {
            JsonNode problem = service.get(damaged + "/" + route).problem(500, segment + " is corrupted");
            assertThat(problem.toString()).doesNotContain(store.toString());
        }
    }

    @Test
    void aJobThatHasNotConvergedHasStillSucceeded() throws Exception {
        assertThat(json(fit).get("converged").asBoolean(true)).isFalse();
        JsonNode summary = json(fit + "/summary");
        assertThat(summary.get("seed").asInt()).isEqualTo(7);
        assertThat(summary.at("/sampler/draws").asInt()).isEqualTo(30);
        assertThat(json(fit).requiredAt("/progress/rhat")).isEqualTo(summary.requiredAt("/diagnostics/rhat"));
        assertThat(summary.at("/warnings/0/code").asText()).isEqualTo("not_converged");
        assertThat(Contract.faults("FitSummary", summary)).isEmpty();
        assertThat(json(fit + "/summary?variables=sigma").get("variables")).hasSize(6);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'kind': 'mode', 'model': 'survey-calibration'                    | ModeSummary  | /standard_errors/beta[8]
            'kind': 'compare', 'model': 'survey-calibration'                 | Comparison   | /scenarios/1/aic
            'kind': 'reproduce', 'model': 'survey-bias'                      | Reproduction | /figures/0/shoal
            'kind': 'profile', 'model': 'surplus-production', 'parameter': 'r', 'points': 3 | Profile | /estimate
            'kind': 'survey-bias', 'seed': 1                                 | Estimates    | /estimates/lambda[nov]
            'kind': 'survey-index', 'options': {'bootstrap_replicates': 100} | Estimates    | /bootstrap/0/cv
            """)
    void everyKindOfJobHasASummaryAndCanBeSentAgain(String job, String schema, String figure) throws Exception {
        String location = service.finish("{" + job + "}");
        JsonNode summary = json(location + "/summary");
        assertThat(summary.at(figure).asDouble()).isPositive();
        assertThat(Contract.faults(schema, summary)).isEmpty();
        service.get(location + "/draws").problem(422, "has no draws");
        assertThat(json(again(json(location + "/job")) + "/summary").at(figure)).isEqualTo(summary.at(figure));
    }

    private static String again(JsonNode job) throws Exception {
        return service.finish(service.send("POST", "/v1/jobs", job.toString().getBytes(StandardCharsets.UTF_8)));
    }

    @Test
    void anEvaluationAtTheModeHasItsObjective() throws Exception {
        JsonNode mode = json(service.finish("{'kind': 'mode', " + TestService.MODEL + "}") + "/summary");
        String job = "{'kind': 'eval', " + TestService.MODEL + ", 'at': " + mode.get("parameters") + "}";
        JsonNode evaluation = json(service.finish(job) + "/summary");
        assertThat(Contract.faults("Evaluation", evaluation)).isEmpty();
        assertThat(evaluation.get("objective").asDouble())
                .isCloseTo(mode.get("objective").asDouble(), within(1e-9));
    }

    @Test
    void theStoredJobGivesTheSameDrawsUntilItIsChanged() throws Exception {
        ObjectNode job = (ObjectNode) json(fit + "/job");
        assertThat(job.at("/data/survey_index").asText()).startsWith("year,");
        String draws = service.get(fit + "/draws").text();
        assertThat(service.get(again(job) + "/draws").text()).isEqualTo(draws);
        job.withObjectProperty("sampler").put("seed", 8);
        assertThat(service.get(again(job) + "/draws").text()).isNotEqualTo(draws);
    }

    @Test
    void aFitHasItsChecksAndItsReport() throws Exception {
        RunFolder folder = service.queue().folder(TestService.id(fit));
        assertThat(service.get(fit + "/checks").text()).isEqualTo(Json.write(RunChecks.of(folder)));
        Report report = Report.of(folder);
        Reply page = service.get(fit + "/report").expect(200);
        assertThat(page.text()).isEqualTo(report.html());
        assertThat(page.headers().allValues("Content-Security-Policy")).containsExactly(Report.contentSecurityPolicy());
        assertThat(service.get(fit + "/report?format=json").text()).isEqualTo(report.json());
    }

    @Test
    void aRetrospectiveGivesEachPeelsDraws() throws Exception {
        String location = service.finish("{'kind': 'retro', 'model': 'surplus-production', 'peels': 1, " + BRIEF + "}");
        JsonNode summary = json(location + "/summary");
        assertThat(Contract.faults("Retrospective", summary)).isEmpty();
        String peel = summary.at("/fits/1/scenario").asText();
        assertThat(service.get(location + "/draws?scenario=" + peel).text().lines())
                .hasSize(121);
        assertThat(json(location + "/job").get("peels").asInt()).isEqualTo(1);
    }

    @Test
    void aComparisonGivesEachScenariosDraws() throws Exception {
        String location = service.finish("{'kind': 'compare', 'posterior': true, 'scenarios': ['constant_q', 'power'], "
                + MODEL + ", " + BRIEF + "}");
        assertThat(json(location + "/summary").get("scenarios")).hasSize(2);
        assertThat(service.get(location + "/draws?scenario=power").text())
                .isEqualTo(service.get(fit + "/draws").text());
        service.get(location + "/draws?scenario=..").problem(422, "no fit of a scenario");
    }

    @ParameterizedTest
    @CsvSource({
        "FIT/draws?thin=0, 422, thin must be at least 1",
        "FIT/draws?thin=x, 422, whole number",
        "FIT/draws?thin=1&thin=2, 400, more than once",
        "FIT/draws?format=xml, 422, no format",
        "FIT/draws?variables=betta, 422, Did you mean beta",
        "FIT/draws?variable=beta, 400, Unknown query parameter",
        "FIT/omp-input?allow_unconverged=yes, 422, true or false",
        "FIT/report?format=pdf, 422, html or json",
        "FIT/omp-input?set=cv, 422, each option once",
        "/v1/jobs/absent, 404, no job",
        "/v1/jobs/absent/summary, 404, no job",
        "/v1/jobs/absent/events, 404, no job",
        "/v1/jobs/absent/job, 404, no job",
        "/v1/models/absent, 404, no model",
        "/docs/absent.js, 404, no file",
        "/absent, 404, /absent"
    })
    void aBadRequestIsAProblemDocument(String path, int status, String cause) throws Exception {
        service.get(path.replace("FIT", fit)).problem(status, cause);
    }

    @Test
    void aFitFeedsProjectionsByItsId() throws Exception {
        String anchovy = service.finish("{'model': 'anchovy', " + BRIEF + "}");
        String id = TestService.id(anchovy);
        service.get(anchovy + "/omp-input").problem(422, "has not converged");
        assertThat(json(anchovy + "/omp-input?n=8&allow_unconverged=true").get("draws"))
                .hasSize(8);
        service.get(fit + "/omp-input?allow_unconverged=true").problem(422, "has no operating model");

        String rule = "'procedure': 'constant-catch', 'replicates': 200, 'seed': 1, 'allow_unconverged': true";
        String tuning = service.finish(
                "{'kind': 'tune', 'runs': ['" + id + "'], 'parameter': 'catch', 'risk': 0.3, " + rule + "}");
        JsonNode tuned = json(tuning + "/summary");
        String project = "{'kind': 'project', 'parameters': {'catch': " + tuned.get("value") + "}, " + rule;
        String projection = service.finish(project + ", 'runs': ['" + id + "']}");
        JsonNode projected = json(projection + "/summary");
        assertThat(projected.get("statistics")).isEqualTo(tuned.get("statistics"));
        assertThat(projected.at("/statistics/risk").asDouble()).isBetween(0.28, 0.3);
        assertThat(projected.at("/runs/0/run").asText()).isEqualTo(id);
        assertThat(projected.has("value")).isFalse();
        assertThat(json(again(json(projection + "/job")) + "/summary")).isEqualTo(projected);

        String path = store.resolve(id).toString();
        service.submit(project + ", 'runs': ['" + path + "']}").problem(422, "no job");
        service.submit(project + ", 'runs': [{'path': '" + path + "'}]}").problem(422, "job ids");
    }
}
