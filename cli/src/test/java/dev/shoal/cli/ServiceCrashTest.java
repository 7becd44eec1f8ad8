package dev.shoal.cli;

import static dev.shoal.cli.Children.await;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shoal.jobs.StoredJob;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.queue.JobQueue;
import dev.shoal.queue.JobStatus;
import dev.shoal.queue.QueueSettings;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** One service, with the database that needs no set-up, killed as it works. */
@Timeout(900)
class ServiceCrashTest {
    private static final String JOB = "{'model': 'anchovy', 'seed': 1, 'sampler': {'chains': 4, 'draws': %d}}";

    @TempDir
    Path dir;

    private final HttpClient client =
            HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
    private Children children;
    private Process service;
    private String jobs;

    @BeforeEach
    void prepare() {
        children = new Children(dir);
    }

    @AfterEach
    void endChildren() {
        children.close();
    }

    private void serve() throws IOException {
        service = children.start("serve --port 0 --store store");
        jobs = children.greeting(service).replace("Listening on ", "") + "/v1/jobs";
    }

    private String submit(String job) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create(jobs))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(job.replace('\'', '"')))
                .build();
        HttpResponse<byte[]> reply = client.send(request, HttpResponse.BodyHandlers.ofByteArray());
        assertThat(reply.statusCode()).isEqualTo(202);
        return Json.parse("The reply", reply.body()).get("id").asText();
    }

    private byte[] get(String path) throws Exception {
        return client.send(
                        HttpRequest.newBuilder(URI.create(jobs + "/" + path)).build(),
                        HttpResponse.BodyHandlers.ofByteArray())
                .body();
    }

    private String state(String id) throws Exception {
        return Json.parse("The status", get(id)).get("state").asText();
    }

    private RunFolder folder(String id) {
        return RunFolder.open(dir.resolve("store").resolve(id));
    }

    private void assertSucceeds(String id) throws Exception {
        await(() -> !List.of("queued", "running").contains(state(id)));
        assertThat(state(id)).as(children.errors()).isEqualTo("succeeded");
    }

    private void survives(int kills, AnchovyFit fit) throws Exception {
        Random moments = new Random(kills);
        serve();
        String first = submit(fit.job());
        List<String> later = new ArrayList<>();
        int midway = 0;
        for (int kill = 0; kill < kills; kill++) {
            // Some kills come as the service starts, and some once it has saved more draws.
            int saved = folder(first).drawsPerChain();
            if (kill % 2 == 0) {
                await(() ->
                        folder(first).drawsPerChain() > saved || state(first).equals("succeeded"));
            }
            Thread.sleep(moments.nextInt(100));
            // Killed the moment that it has answered.
            later.add(submit(JOB.formatted(10)));
            service.destroyForcibly().waitFor();
            midway += folder(first).drawsPerChain() > 0
                            && StoredJob.result(folder(first)).isEmpty()
                    ? 1
                    : 0;
            serve();
        }
        assertThat(midway).as("kills amid the draws").isGreaterThan(kills / 2);
        assertSucceeds(first);
        fit.assertUndisturbed(folder(first).path(), dir);
        Outcome.of("fit anchovy --chains 4 --seed 1 --draws 10 --out %s", dir.resolve("brief"));
        String expected = Outcome.of("export %s", dir.resolve("brief")).out();
        assertThat(expected).hasLineCount(41);
        for (String id : later) {
            assertSucceeds(id);
            assertThat(get(id + "/draws")).asString(StandardCharsets.UTF_8).isEqualTo(expected);
        }
    }

    @Test
    void killsLoseNoJobAndChangeNoDraw() throws Exception {
        survives(3, new AnchovyFit(0, 4000));
    }

    @Test
    @Tag("slow")
    void norDoMany() throws Exception {
        survives(30, new AnchovyFit(0, 60_000));
    }

    @Test
    void sigtermKeepsTheDrawsAndHandsTheJobBack() throws Exception {
        serve();
        String id = submit(new AnchovyFit(0, 1_000_000).job());
        await(() -> folder(id).drawsPerChain() > 0);
        service.toHandle().destroy();
        assertThat(service.waitFor()).as(children.errors()).isZero();
        assertThat(folder(id).drawsPerChain()).isPositive();
        try (JobQueue queue = JobQueue.open(QueueSettings.local(dir.resolve("store"), 0))) {
            assertThat(queue.status(id).state()).isEqualTo(JobStatus.State.QUEUED);
        }
    }
}
