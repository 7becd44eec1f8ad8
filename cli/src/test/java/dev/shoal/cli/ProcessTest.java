package dev.shoal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.jobs.StoredJob;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.run.RunFolder;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What only a process of its own can show. The children run without the vector module, and this JVM with it. */
@Timeout(600)
class ProcessTest {
    private static final String FIT = "fit anchovy --scenario free_residuals --seed 7 --chains 8";

    @TempDir
    Path dir;

    private final List<Process> children = new ArrayList<>();

    @AfterEach
    void endChildren() throws InterruptedException {
        for (Process child : children) {
            child.destroyForcibly().waitFor();
        }
    }

    private Process start(String words) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(Outcome.arguments(words)));
        Process child = new ProcessBuilder(command)
                .directory(dir.toFile())
                .redirectError(dir.resolve("err").toFile())
                .start();
        children.add(child);
        return child;
    }

    /** A fit that would go on for hours, once it has committed some draws. */
    private Process startDrawing(Path run) throws Exception {
        Process child = start(FIT + " --target-ess 1000000 --out " + run.getFileName());
        while (!Files.exists(run.resolve("checkpoint")) || RunFolder.open(run).drawsPerChain() == 0) {
            assertThat(child.isAlive()).as(Files.readString(dir.resolve("err"))).isTrue();
            Thread.sleep(20);
        }
        return child;
    }

    private String undisturbed(int draws) {
        Outcome.of(FIT + " --draws %s --out %s", draws, dir.resolve("undisturbed"));
        String csv = Outcome.of("export %s", dir.resolve("undisturbed")).out();
        assertThat(csv).hasLineCount(8 * draws + 1);
        return csv;
    }

    private void assertResumes(Path run) throws IOException {
        int draws = RunFolder.open(run).drawsPerChain() + 25;
        assertThat(Outcome.of("resume %s --draws %s --json", run, draws)
                        .json()
                        .at("/sampler/draws")
                        .asInt())
                .isEqualTo(draws);
        assertThat(Outcome.of("export %s", run).out()).isEqualTo(undisturbed(draws));
    }

    @Test
    void aKilledRunResumesToTheSameBytes() throws Exception {
        Path run = dir.resolve("killed");
        Process child = startDrawing(run);
        assertThat(Outcome.of("resume %s", run).err()).contains("Another job is writing");
        child.destroyForcibly().waitFor();
        Outcome summary = Outcome.of("summary %s --json", run);
        assertThat(summary.json().at("/sampler/lanes").asInt())
                .as("lanes without the vector module")
                .isEqualTo(1);
        assertThat(summary.err()).contains("has not finished");
        assertResumes(run);
    }

    /** SIGTERM takes the path of Ctrl-C, and unlike it reaches a process that a script started. */
    @Test
    void anInterruptedRunKeepsItsDrawsAndSaysHowToResume() throws Exception {
        Path run = dir.resolve("stopped");
        Process child = startDrawing(run);
        child.toHandle().destroy();
        assertThat(child.waitFor()).isEqualTo(1);
        assertThat(dir.resolve("err"))
                .content()
                .endsWith(RunFolder.open(run).drawsPerChain()
                        + " draws a chain are kept. To go on: shoal resume stopped\n");
        assertResumes(run);
    }

    @Test
    void aRunFolderGoesUnderRunsByDefault() throws Exception {
        Process child = start("fit survey-calibration --chains 2 --warmup 20 --draws 10 --json");
        JsonNode summary = Json.parse("The output", child.getInputStream().readAllBytes());
        assertThat(child.waitFor()).isEqualTo(3);
        assertThat(summary.get("run").asText()).startsWith("runs/survey-calibration-power-");
        assertThat(StoredJob.read(RunFolder.open(dir.resolve(summary.get("run").asText())))
                        .sampler()
                        .seed())
                .isEqualTo(summary.get("seed").asLong());
    }

    @Test
    void theServiceGivesTheSameBytesAsTheCommand() throws Exception {
        Process child = start("serve --port 0");
        String greeting = child.inputReader().readLine();
        assertThat(greeting).startsWith("Listening on http://127.0.0.1:");
        URI jobs = URI.create(greeting.replace("Listening on ", "") + "/v1/jobs");
        HttpClient client =
                HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
        String job =
                "{'model': 'anchovy', 'scenario': 'free_residuals', 'seed': 7, 'sampler': {'chains': 8, 'draws': 50}}";
        HttpRequest submit = HttpRequest.newBuilder(jobs)
                .POST(HttpRequest.BodyPublishers.ofString(job.replace('\'', '"')))
                .build();
        String location = client.send(submit, HttpResponse.BodyHandlers.discarding())
                .headers()
                .firstValue("Location")
                .orElseThrow();
        HttpRequest download =
                HttpRequest.newBuilder(jobs.resolve(location + "/draws")).build();
        HttpResponse<String> draws;
        do {
            Thread.sleep(50);
            draws = client.send(download, HttpResponse.BodyHandlers.ofString());
        } while (draws.statusCode() == 409 && !draws.body().contains("failed"));
        assertThat(draws.body()).isEqualTo(undisturbed(50));
        child.toHandle().destroy();
        assertThat(child.waitFor()).isZero();
        assertThat(dir.resolve("shoal-store")).isNotEmptyDirectory();
    }
}
