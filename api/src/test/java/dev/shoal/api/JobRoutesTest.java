package dev.shoal.api;

import static dev.shoal.api.TestService.FIT;
import static dev.shoal.api.TestService.MODEL;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.jobs.json.Json;
import dev.shoal.queue.Limits;
import dev.shoal.queue.QueueSettings;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class JobRoutesTest {
    private static final int MOST_WAITING = 5;

    @TempDir
    static Path store;

    private static TestService service;

    @BeforeAll
    static void start() throws Exception {
        Limits limits = new Limits(8, 2_000_000, 2_000_000, 3600, MOST_WAITING, 1000);
        service = new TestService(
                ServerSettings.loopback(0), QueueSettings.local(store, 1).withLimits(limits));
    }

    @AfterEach
    void removeAllJobs() throws Exception {
        for (JsonNode job : service.get("/v1/jobs").json().get("jobs")) {
            service.delete("/v1/jobs/" + job.get("id").asText()).expect(204);
        }
    }

    @AfterAll
    static void stop() throws Exception {
        service.close();
    }

    private static String state(JsonNode status) {
        return status.get("state").asText();
    }

    @Test
    void pagesHoldEveryJobOnceWhileOthersArrive() throws Exception {
        String running = service.occupy();
        List<String> waiting = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            waiting.add(0, TestService.id(service.submit(FIT).accepted()));
        }
        JsonNode first = service.get("/v1/jobs?limit=2&state=queued").json();
        service.submit(FIT).accepted();
        JsonNode second = service.get(first.get("next").asText()).json();
        assertThat(first.findValuesAsText("id")).isEqualTo(waiting.subList(0, 2));
        assertThat(second.findValuesAsText("id")).isEqualTo(waiting.subList(2, 3));
        assertThat(second.get("next").isNull()).isTrue();
        assertThat(service.get("/v1/jobs").json().findValuesAsText("id"))
                .hasSize(5)
                .endsWith(TestService.id(running));

        service.get("/v1/jobs?limit=0").problem(422, "from 1 to 1000");
        service.get("/v1/jobs?state=runing").problem(422, "Did you mean 'running'");
        service.get("/v1/jobs?cursor=x").problem(422, "cursor");
    }

    @Test
    void aKeyGivesOneJobAndBelongsToOneRequest() throws Exception {
        String first = service.submit(FIT, "Idempotency-Key", "a").accepted();
        assertThat(service.submit(FIT.replace(" ", "\n"), "Idempotency-Key", "a")
                        .accepted())
                .isEqualTo(first);
        assertThat(service.submit(FIT, "Idempotency-Key", "b").accepted()).isNotEqualTo(first);
        service.submit(FIT.replace("30", "31"), "Idempotency-Key", "a").problem(422, "another request");
        service.submit(FIT, "Idempotency-Key", "k".repeat(256)).problem(400, "255");
        assertThat(service.get("/v1/jobs").json().get("jobs")).hasSize(2);
    }

    @Test
    void aCancelledJobKeepsItsDrawsAndCanGoOn() throws Exception {
        String job = service.occupy();
        service.get(job + "/summary").problem(409, "running");
        service.post(job + "/resume").problem(409, "running");
        assertThat(service.post(job + "/cancel").status()).isIn(200, 202);
        assertThat(state(service.await(job, each -> false))).isEqualTo("cancelled");
        int kept = service.get(job + "/summary").json().at("/sampler/draws").asInt();
        assertThat(kept).isPositive();
        assertThat(service.get(job + "/draws?variables=lp__").text().lines()).hasSize(1 + 4 * kept);

        service.post(job + "/resume").accepted();
        assertThat(state(service.await(job, each -> each.at("/progress/done").asInt() > kept)))
                .isEqualTo("running");
        service.delete(job).expect(204);
        service.get(job).problem(404, "no job");
        service.delete(job).problem(404, "no job");
    }

    @Test
    void aJobCancelledWhileItWaitsHasNoResultUntilItIsResumed() throws Exception {
        String running = service.occupy();
        String job = service.submit(FIT).accepted();
        service.get(job + "/draws").problem(409, "queued");
        assertThat(state(service.post(job + "/cancel").expect(200).json())).isEqualTo("cancelled");
        service.get(job + "/summary").problem(409, "cancelled before");
        service.delete(running).expect(204);
        service.finish(service.post(job + "/resume"));
        service.post(job + "/cancel").problem(409, "already succeeded");
    }

    private static Reply resume(String job, String body) throws Exception {
        return service.send("POST", job + "/resume", body.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void aFitThatHasSucceededGoesOnUnderANewStoppingRule() throws Exception {
        String job = service.finish(FIT);
        assertThat(service.get(job).json().get("resume").asText()).isEqualTo("continue");
        resume(job, "{}").problem(409, "larger target_ess or draws");
        resume(job, "draws").problem(400, "not valid JSON");
        resume(job, "[40]").problem(422, "JSON object");
        resume(job, "{'seed': 2}").problem(422, "not 'seed'");
        resume(job, "{'target_ess': -1}").problem(422, "target_ess");
        resume(job, "{'draws': 29}").problem(422, "already has 30");
        service.finish(resume(job, "{'draws': 40}"));
        assertThat(service.get(job + "/summary").json().at("/sampler/draws").asInt())
                .isEqualTo(40);
    }

    @Test
    void aProjectionOutlastsItsFit() throws Exception {
        String fit = service.finish("{'model': 'anchovy', " + TestService.BRIEF + "}");
        String running = service.occupy();
        String projection = service.submit("{'runs': ['" + TestService.id(fit) + "'], 'procedure': 'constant-catch',"
                        + " 'parameters': {'catch': 400}, 'replicates': 100, 'allow_unconverged': true}")
                .accepted();
        assertThat(service.get(fit).json().at("/dependents/0").asText()).isEqualTo(TestService.id(projection));
        service.delete(fit).expect(204);
        service.delete(running).expect(204);
        assertThat(state(service.await(projection, each -> false))).isEqualTo("succeeded");
        while (Files.exists(store.resolve(TestService.id(fit)))) {
            Thread.sleep(20);
        }
        for (String route : List.of("/summary", "/report", "/report?format=json", "/job")) {
            assertThat(service.get(projection + route).expect(200).text()).contains("constant-catch");
        }
    }

    @Test
    void theQueuesLimitsAreRefusals() throws Exception {
        service.submit("{" + MODEL + ", 'sampler': {'chains': 9}}").problem(422, "--max-chains");
        service.occupy();
        for (int i = 0; i < MOST_WAITING; i++) {
            service.submit(FIT).accepted();
        }
        Reply refusal = service.submit(FIT);
        refusal.problem(429, "--max-queued");
        assertThat(Integer.parseInt(refusal.header("Retry-After"))).isPositive();
    }

    private static Iterator<JsonNode> follow(String job) throws Exception {
        HttpResponse<Stream<String>> reply = service.stream(job + "/events", HttpResponse.BodyHandlers.ofLines());
        return reply.body()
                .filter(line -> line.startsWith("data: "))
                .map(line -> Json.parse("The event", line.substring(6).getBytes(StandardCharsets.UTF_8)))
                .peek(event -> assertThat(Contract.faults("Status", event)).isEmpty())
                .iterator();
    }

    @Test
    void eventsComeAsTheJobGoesAndEndWithIt() throws Exception {
        String before = service.occupy();
        String job = service.submit(TestService.ENDLESS).accepted();
        Iterator<JsonNode> events = follow(job);
        assertThat(state(events.next())).isEqualTo("queued");
        service.delete(before);
        JsonNode event = events.next();
        while (!event.at("/progress/rhat").isNumber()) {
            event = events.next();
        }
        assertThat(state(event)).isEqualTo("running");
        service.post(job + "/cancel");
        while (events.hasNext()) {
            event = events.next();
        }
        assertThat(state(event)).isEqualTo("cancelled");
        assertThat(service.get(job + "/events", "Accept-Encoding", "gzip").text())
                .isEqualTo("data: " + event + "\n\n");
    }

    @Test
    void moreStreamsThanThreadsHoldNothingUpAndEndWhenTheirJobIsDeleted() throws Exception {
        String job = service.occupy();
        List<Socket> idle = new ArrayList<>();
        // Jetty has 250 threads.
        for (int i = 0; i < 300; i++) {
            idle.add(service.raw("GET " + job + "/events HTTP/1.1", "Host: localhost"));
        }
        service.awaitMetric("shoal_event_streams", 300);
        Iterator<JsonNode> events = follow(job);
        assertThat(state(events.next())).isEqualTo("running");
        for (Socket socket : idle) {
            socket.close();
        }
        service.awaitMetric("shoal_event_streams", 1);
        service.delete(job).expect(204);
        events.forEachRemaining(event -> assertThat(state(event)).isEqualTo("running"));
        service.awaitMetric("shoal_event_streams", 0);
    }
}
