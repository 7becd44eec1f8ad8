package dev.shoal.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.data.InputException;
import dev.shoal.jobs.JobDocument;
import dev.shoal.jobs.Json;
import dev.shoal.jobs.Monitor;
import dev.shoal.jobs.Pipeline;
import dev.shoal.jobs.RunFolder;
import dev.shoal.jobs.SamplerOptions;
import dev.shoal.jobs.result.FitSummary;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URL;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Drives a real server on loopback. JSON is written with single quotes. */
@Timeout(300)
class ServerTest {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
    private static final String MODEL = "'model': 'survey-calibration'";
    private static final String BRIEF = "'sampler': {'seed': 7, 'chains': 4, 'warmup': 50, 'draws': 30}";

    @TempDir
    static Path store;

    private static Server server;
    /** The location of a fit that has succeeded. */
    private static String fit;

    @BeforeAll
    static void start() throws Exception {
        server = Server.start("127.0.0.1", 0, store, 1);
        fit = finish("{" + MODEL + ", " + BRIEF + "}");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static HttpResponse<String> send(Server to, String method, String path, String body) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(to.uri().resolve(path))
                .method(
                        method,
                        body.isEmpty()
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')))
                .build();
        return CLIENT.send(request, HttpResponse.BodyHandlers.ofString());
    }

    private static HttpResponse<String> get(String path) throws Exception {
        return send(server, "GET", path, "");
    }

    private static JsonNode json(HttpResponse<String> reply) {
        return Json.parse("The reply", reply.body().getBytes(StandardCharsets.UTF_8));
    }

    private static String submit(Server to, String job) throws Exception {
        HttpResponse<String> reply = send(to, "POST", "/v1/jobs", job);
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(202);
        assertThat(json(reply).get("state").asText()).isEqualTo("queued");
        String location = "/v1/jobs/" + json(reply).get("id").asText();
        assertThat(reply.headers().firstValue("Location")).contains(location);
        return location;
    }

    private static JsonNode await(Server on, String location, Predicate<JsonNode> reached) throws Exception {
        while (true) {
            JsonNode status = json(send(on, "GET", location, ""));
            if (reached.test(status) || status.has("converged") || status.has("error")) {
                return status;
            }
            Thread.sleep(20);
        }
    }

    private static String finish(String job) throws Exception {
        String location = submit(server, job);
        JsonNode status = await(server, location, each -> false);
        assertThat(status.get("state").asText()).as("%s", status).isEqualTo("succeeded");
        return location;
    }

    private static JsonNode assertProblem(HttpResponse<String> reply, int status, String cause) {
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(status);
        assertThat(reply.headers().firstValue("Content-Type")).contains("application/problem+json");
        assertThat(json(reply).get("status").asInt()).isEqualTo(status);
        assertThat(json(reply).get("detail").asText()).contains(cause);
        return json(reply);
    }

    @Test
    void aJobThatHasNotConvergedHasStillSucceeded() throws Exception {
        assertThat(json(get(fit)).get("converged").asBoolean(true)).isFalse();
        JsonNode summary = json(get(fit + "/summary"));
        assertThat(summary.get("seed").asInt()).isEqualTo(7);
        assertThat(summary.at("/sampler/draws").asInt()).isEqualTo(30);
        assertThat(summary.at("/warnings/0/code").asText()).isEqualTo("not_converged");
        assertThat(json(get(fit + "/summary?variables=sigma")).get("variables")).hasSize(6);
    }

    @Test
    void drawsCanBeChosenAndThinned() throws Exception {
        HttpResponse<String> all = get(fit + "/draws?variables=beta%5B8%5D,lp__");
        assertThat(all.headers().firstValue("Content-Type").orElseThrow()).startsWith("text/csv");
        List<String> rows = all.body().lines().toList();
        assertThat(rows).hasSize(121).startsWith(".chain,.iteration,.draw,beta[8],lp__");
        List<String> thinned = get(fit + "/draws?format=csv&thin=10&variables=beta%5B8%5D&variables=lp__")
                .body()
                .lines()
                .toList();
        assertThat(thinned).hasSize(13);
        assertThat(thinned.get(2)).isEqualTo(rows.get(11).replace("1,11,11,", "1,2,2,"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'kind': 'mode', 'model': 'survey-calibration'}                   | /standard_errors/beta[8]
            {'kind': 'compare', 'model': 'survey-calibration'}                | /scenarios/1/aic
            {'kind': 'reproduce', 'model': 'survey-bias'}                     | /figures/0/shoal
            {'kind': 'survey-bias', 'seed': 1}                                | /estimates/lambda[nov]
            {'kind': 'survey-index', 'options': {'bootstrap_replicates': 100}} | /bootstrap/0/cv
            """)
    void everyKindOfJobHasASummary(String job, String figure) throws Exception {
        String location = finish(job);
        assertThat(json(get(location + "/summary")).at(figure).asDouble()).isPositive();
        assertProblem(get(location + "/draws"), 422, "has no draws");
    }

    @Test
    void aComparisonGivesEachScenariosDraws() throws Exception {
        String location = finish("{'kind': 'compare', 'posterior': true, 'scenarios': ['constant_q', 'power'], " + MODEL
                + ", " + BRIEF + "}");
        assertThat(get(location + "/draws?scenario=power").body())
                .isEqualTo(get(fit + "/draws").body());
        assertProblem(get(location + "/draws?scenario=.."), 422, "no fit of a scenario");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                                           | 400 | is empty
            {'model':                                                    | 400 | not valid JSON
            {'model': 'anchovy', 'chains': 4}                            | 422 | Unknown key 'chains'
            {'model': 'anchovy', 'options': {'m_adult': 1e6}}            | 422 | nll_proportion is infinite
            {'model': 'anchovy', 'tables': {'catch': {'path': 'c.csv'}}} | 422 | tables.catch names a path
            {'model': 'anchovy', 'data': 'stock'}                        | 422 | data names a path
            """)
    void aBadJobIsRefusedAndLeavesNothing(String job, int status, String cause) throws Exception {
        int before = store.toFile().list().length;
        assertProblem(send(server, "POST", "/v1/jobs", job), status, cause);
        assertThat(store.toFile().list()).hasSize(before);
    }

    @Test
    void aBadCellIsPlaced() throws Exception {
        String job = "{'model': 'anchovy', 'tables': {'proportions': 'year,proportion_age1\\n1990,0.5\\n1991,x'}}";
        JsonNode fault = assertProblem(send(server, "POST", "/v1/jobs", job), 422, "row 3")
                .at("/errors/0");
        assertThat(fault.get("table").asText()).isEqualTo("proportions");
        assertThat(fault.get("column").asText()).isEqualTo("proportion_age1");
    }

    @Test
    void aBodyOverTheLimitIsRefused() throws Exception {
        assertProblem(send(server, "POST", "/v1/jobs", " ".repeat(JobDocument.MAX_BYTES + 1)), 413, "32 MB");
    }

    @ParameterizedTest
    @CsvSource({
        "FIT/draws?thin=0, 422, thin must be at least 1",
        "FIT/draws?thin=x, 422, whole number",
        "FIT/draws?thin=1&thin=2, 400, more than once",
        "FIT/draws?format=xml, 422, no format",
        "FIT/draws?variables=betta, 422, Did you mean beta",
        "FIT/draws?variable=beta, 400, Unknown query parameter",
        "/v1/jobs/absent, 404, no job",
        "/v1/jobs/absent/summary, 404, no job",
        "/v1/models/absent, 404, no model",
        "/absent, 404, /absent"
    })
    void aBadRequestIsAProblemDocument(String path, int status, String cause) throws Exception {
        assertProblem(get(path.replace("FIT", fit)), status, cause);
    }

    @Test
    void aValueThatCannotBeDecodedIsNotDropped() throws IOException {
        // HttpClient would refuse to send it.
        URL url = new URL(server.uri() + fit + "/draws?variables=%zz");
        HttpURLConnection connection = (HttpURLConnection) url.openConnection(Proxy.NO_PROXY);
        assertThat(connection.getResponseCode()).isEqualTo(400);
        connection.disconnect();
    }

    @Test
    void aWrongMethodIsOneToo() throws Exception {
        HttpResponse<String> reply = send(server, "PUT", "/health", "{}");
        assertProblem(reply, 405, "GET");
        assertThat(reply.headers().firstValue("Allow")).contains("GET");
    }

    @Test
    void modelsAndHealthAreListed() throws Exception {
        assertThat(json(get("/health")).get("status").asText()).isEqualTo("ok");
        assertThat(json(get("/v1/models")).findValuesAsText("id")).contains("anchovy", "survey-bias");
        assertThat(json(get("/v1/models/anchovy")).get("options").findValuesAsText("name"))
                .contains("m_adult");
    }

    @Test
    void aPortThatIsTakenIsBadInput(@TempDir Path other) {
        assertThatThrownBy(() -> Server.start("127.0.0.1", server.uri().getPort(), other, 1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("already in use");
    }

    @Test
    void closingKeepsTheDrawsOfARunningJobAndTheFolderOfAWaitingOne(@TempDir Path other) throws Exception {
        String endless;
        String waiting;
        try (Server busy = Server.start("127.0.0.1", 0, other, 1)) {
            endless = submit(busy, "{" + MODEL + ", 'sampler': {'target_ess': 1e6}}");
            waiting = submit(busy, "{" + MODEL + ", " + BRIEF + "}");
            JsonNode status =
                    await(busy, endless, each -> each.at("/progress/ess_bulk").isNumber());
            assertThat(status.get("state").asText()).isEqualTo("running");
            assertProblem(send(busy, "GET", endless + "/summary", ""), 409, "running");
            assertProblem(send(busy, "GET", waiting + "/draws", ""), 409, "queued");
        }
        assertThat(RunFolder.open(other.resolve(Path.of(endless).getFileName())).drawsPerChain())
                .isPositive();
        RunFolder untouched = RunFolder.open(other.resolve(Path.of(waiting).getFileName()));
        FitSummary late = (FitSummary) Pipeline.resume(untouched, SamplerOptions.NONE, Monitor.NONE);
        assertThat(Json.write(late.variables()))
                .isEqualTo(Json.write(json(get(fit + "/summary")).get("variables")));
    }

    @Test
    void aFitFeedsProjectionsByItsId() throws Exception {
        String anchovy = finish("{'model': 'anchovy', " + BRIEF + "}");
        String id = anchovy.substring(anchovy.lastIndexOf('/') + 1);
        assertProblem(get(anchovy + "/omp-input"), 422, "has not converged");
        assertThat(json(get(anchovy + "/omp-input?n=8&allow_unconverged=true")).get("draws"))
                .hasSize(8);
        assertProblem(get(fit + "/omp-input?allow_unconverged=true"), 422, "has no operating model");

        String rule = "'procedure': 'constant-catch', 'replicates': 200, 'seed': 1, 'allow_unconverged': true";
        JsonNode tuned = json(
                get(finish("{'kind': 'tune', 'runs': ['" + id + "'], 'parameter': 'catch', 'risk': 0.3, " + rule + "}")
                        + "/summary"));
        String project = "{'kind': 'project', 'parameters': {'catch': " + tuned.get("value") + "}, " + rule;
        JsonNode projected = json(get(finish(project + ", 'runs': ['" + id + "']}") + "/summary"));
        assertThat(projected.get("statistics")).isEqualTo(tuned.get("statistics"));
        assertThat(projected.at("/statistics/risk").asDouble()).isBetween(0.28, 0.3);
        assertThat(projected.at("/runs/0/run").asText()).isEqualTo(id);
        assertThat(projected.has("value")).isFalse();

        String path = store.resolve(id).toString();
        assertProblem(send(server, "POST", "/v1/jobs", project + ", 'runs': ['" + path + "']}"), 422, "no job");
        assertProblem(
                send(server, "POST", "/v1/jobs", project + ", 'runs': [{'path': '" + path + "'}]}"), 422, "job ids");
    }
}
