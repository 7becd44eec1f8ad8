package dev.shoal.cli;

import static dev.shoal.cli.Children.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.shoal.jobs.json.Json;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A small disk is mounted in a user namespace, which needs no privilege. Tests are skipped where that is barred. */
@Timeout(300)
@EnabledOnOs(OS.LINUX)
class FullDiskTest {
    private static final String FIT = "fit survey-calibration --chains 2 --warmup 20 --draws 10";

    @TempDir
    Path dir;

    private final HttpClient client =
            HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
    private Children children;
    private Process holder;
    private Path disk;
    private String address;

    @BeforeEach
    void prepare() {
        children = new Children(dir);
    }

    @AfterEach
    void end() {
        children.close();
        if (holder != null) {
            holder.destroyForcibly();
        }
    }

    /** Returns the words that run a command in the namespace. Others reach the disk through the holder's root. */
    private List<String> mount() throws IOException {
        Path point = Files.createDirectory(dir.resolve("disk"));
        String script = "mount -t tmpfs -o size=7m tmpfs \"$0\" && echo mounted && exec cat";
        holder = new ProcessBuilder("unshare", "-Urm", "sh", "-c", script, point.toString()).start();
        assumeTrue(holder.inputReader().readLine() != null, "This user can mount no disk");
        disk = Path.of("/proc/" + holder.pid() + "/root" + point);
        return List.of("nsenter", "-U", "-m", "--preserve-credentials", "-t", String.valueOf(holder.pid()));
    }

    private void fill() {
        assertThatIOException().isThrownBy(() -> {
            try (OutputStream out = Files.newOutputStream(
                    disk.resolve("filler"), StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
                out.write(new byte[8 << 20]);
            }
        });
    }

    private static void assertFull(Outcome outcome, Path file) {
        assertThat(outcome.status()).as(outcome.err()).isEqualTo(Exit.FAILED);
        assertThat(outcome.err()).contains("Cannot write " + file, "no space left on device");
    }

    @Test
    void anExportOrAReportNamesItsFile() {
        Path run = dir.resolve("run");
        Outcome.of(FIT + " --out %s", run);
        Path full = Path.of("/dev/full");
        assertFull(Outcome.of("export %s --out %s", run, full), full);
        assertFull(Outcome.of("report %s --out %s", run, full), full);
    }

    @Test
    void everyCommandNamesItsFileAndCanBeRepeatedOnceThereIsRoom() throws IOException {
        mount();
        Path run = dir.resolve("run");
        Outcome.of(FIT + " --out %s", run);
        List<String> commands = List.of(
                FIT + " --out %2$s",
                "export %s --out %s",
                "export %s --format coda --out %s",
                "report %s --out %s",
                "init anchovy %2$s");
        fill();
        for (int i = 0; i < commands.size(); i++) {
            assertFull(Outcome.of(commands.get(i), run, disk.resolve("out" + i)), disk.resolve("out" + i));
        }
        assertFull(Outcome.of("serve --port 0 --store %s", disk.resolve("store")), disk.resolve("store"));
        Files.delete(disk.resolve("filler"));
        for (int i = 0; i < commands.size(); i++) {
            Outcome again = Outcome.of(commands.get(i), run, disk.resolve("out" + i));
            assertThat(again.status()).as(again.err()).isIn(Exit.DONE, Exit.NOT_CONVERGED);
        }
    }

    private HttpResponse<String> send(String method, String path, String body) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create(address + path))
                .method(method, HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')))
                .build();
        return client.send(request, HttpResponse.BodyHandlers.ofString());
    }

    private HttpResponse<String> submit() throws Exception {
        return send("POST", "/v1/jobs", "{'kind': 'survey-bias'}");
    }

    private Process serve(List<String> namespace) throws IOException {
        Process service = children.start(namespace, "serve --port 0 --workers 0 --store " + dir.resolve("disk/store"));
        address = children.greeting(service).replace("Listening on ", "");
        return service;
    }

    @Test
    void howeverOftenTheDiskFillsJobsCanBeDeletedAndHealthTellsOfIt() throws Exception {
        List<String> namespace = mount();
        Process service = serve(namespace);
        List<String> jobs = new ArrayList<>();
        for (int i = 0; i < 12; i++) {
            byte[] status = submit().body().getBytes(StandardCharsets.UTF_8);
            jobs.add("/v1/jobs/" + Json.parse("The status", status).get("id").asText());
        }
        for (String job : jobs) {
            fill();
            if (job.equals(jobs.get(6))) {
                service.toHandle().destroy();
                service.waitFor();
                fill();
                service = serve(namespace);
            }
            HttpResponse<String> health = send("GET", "/health", "");
            assertThat(health.statusCode()).isEqualTo(503);
            assertThat(health.body()).contains("\"unavailable\"", "is full");
            assertThat(submit().statusCode()).isEqualTo(503);
            HttpResponse<String> deletion = send("DELETE", job, "");
            assertThat(deletion.statusCode()).as(deletion.body()).isEqualTo(204);
        }
        Files.delete(disk.resolve("filler"));
        await(() -> Files.size(disk.resolve("store/.reserve")) == 4 << 20);
        assertThat(send("GET", "/health", "").statusCode()).isEqualTo(200);
        assertThat(submit().statusCode()).isEqualTo(202);
    }
}
