package dev.shoal.cli;

import static dev.shoal.cli.Children.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.data.InputException;
import dev.shoal.jobs.Extension;
import dev.shoal.jobs.JobDocument;
import dev.shoal.jobs.StoredJob;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.queue.JobQueue;
import dev.shoal.queue.JobStatus;
import dev.shoal.queue.JobStatus.State;
import dev.shoal.queue.Limits;
import dev.shoal.queue.QueueSettings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A real PostgreSQL, and workers that are processes of their own. This JVM only submits and watches. */
@Timeout(900)
class ClusterTest {
    private static final AnchovyFit FIT = new AnchovyFit(3, 4000);
    private static final String PROJECTION =
            "{'kind': 'project', 'runs': ['%s'], 'procedure': 'constant-catch', 'parameters': {'catch': 100},"
                    + " 'replicates': 100, 'allow_unconverged': true}";
    private static Postgres postgres;

    @TempDir
    Path dir;

    private Children children;
    private String url;
    private JobQueue queue;
    private final List<Process> workers = new ArrayList<>();

    @BeforeAll
    static void startPostgres(@TempDir Path data) throws Exception {
        postgres = new Postgres(data);
    }

    @AfterAll
    static void stopPostgres() throws Exception {
        if (postgres != null) {
            postgres.stop();
        }
    }

    @BeforeEach
    void openQueue() throws Exception {
        url = postgres.newDatabase();
        children = new Children(dir);
        queue = open(dir.resolve("store"));
    }

    private JobQueue open(Path store) throws IOException {
        return JobQueue.open(new QueueSettings(store, url, null, 0, 2, Limits.DEFAULT));
    }

    @AfterEach
    void close() throws IOException {
        children.close();
        queue.close();
    }

    private Process hire() throws IOException {
        Process worker = children.start("worker --store store --takeover-seconds 2 --db " + url);
        workers.add(worker);
        return worker;
    }

    private String submit(String json) {
        Job job = JobDocument.read(Json.parse("The job", json.replace('\'', '"').getBytes(StandardCharsets.UTF_8)));
        return queue.submit(job, List.of(), null).id();
    }

    private Optional<Process> holder(String id) {
        String name = String.valueOf(queue.status(id).worker());
        return workers.stream()
                .filter(worker -> worker.isAlive() && name.startsWith(worker.pid() + "@"))
                .findFirst();
    }

    private JobStatus ended(String id) throws Exception {
        await(() -> queue.status(id).state().hasEnded());
        return queue.status(id);
    }

    private int draws(String id) throws IOException {
        return queue.folder(id).drawsPerChain();
    }

    /** Each file, with its content's hash and the time of its last change. */
    private static Map<Path, String> files(Path folder) throws IOException {
        Map<Path, String> files = new HashMap<>();
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                files.put(file, Arrays.hashCode(Files.readAllBytes(file)) + " " + Files.getLastModifiedTime(file));
            }
        }
        return files;
    }

    private void survives(int kills, AnchovyFit fit) throws Exception {
        Random moments = new Random(kills);
        String id = submit(fit.job());
        hire();
        int midway = 0;
        for (int kill = 0; kill < kills; kill++) {
            hire();
            // Some kills come as a worker takes over, and some once it has saved more draws.
            int saved = kill % 2 == 0 ? draws(id) : -1;
            await(() -> queue.status(id).state().hasEnded() || (holder(id).isPresent() && draws(id) > saved));
            Thread.sleep(moments.nextInt(100));
            holder(id).ifPresent(holder -> holder.destroyForcibly().onExit().join());
            if (StoredJob.result(queue.folder(id)).isPresent()) {
                break;
            }
            midway++;
        }
        assertThat(midway).as("kills amid the draws").isGreaterThan(kills / 2);
        assertEndsUndisturbed(id, fit);
    }

    private void assertEndsUndisturbed(String id, AnchovyFit fit) throws Exception {
        assertThat(ended(id).state()).as(children.errors()).isEqualTo(State.SUCCEEDED);
        fit.assertUndisturbed(queue.folder(id).path(), dir);
    }

    @Test
    void anotherWorkerTakesOverFromEachThatIsKilled() throws Exception {
        survives(2, FIT);
    }

    @Test
    @Tag("slow")
    void andFromMany() throws Exception {
        survives(20, new AnchovyFit(3, 60_000));
    }

    @Test
    void aCrashOfTheDatabaseLosesNothing() throws Exception {
        String id = submit(FIT.job());
        RunFolder folder = queue.folder(id);
        hire();
        await(() -> folder.drawsPerChain() > 0);
        postgres.stop();
        try {
            assertThat(StoredJob.result(folder)).isEmpty();
            await(() -> StoredJob.result(folder).isPresent());
        } finally {
            postgres.start();
        }
        queue.close();
        queue = open(dir.resolve("store"));
        assertEndsUndisturbed(id, FIT);
    }

    private long number(String query) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url);
                ResultSet row = connection.createStatement().executeQuery(query)) {
            row.next();
            return row.getLong(1);
        }
    }

    /** The holder is held back until the other has reached the database, as if it were the slower to connect again. */
    @Test
    void anOutageTakesNoJobFromAHealthyWorker() throws Exception {
        String id = submit("{'model': 'survey-calibration', 'sampler': {'chains': 2, 'threads': 1,"
                + " 'draws': 900000, 'thin': 1000}}");
        String flags = "worker --store store --takeover-seconds 6 --db " + url;
        Process holder = children.start(flags);
        await(() -> queue.status(id).worker() != null);
        children.greeting(children.start(flags + "&ApplicationName=other"));
        postgres.stop();
        try {
            await(() -> queue.trouble().isPresent());
            Thread.sleep(7000);
            Children.signal(holder, "STOP");
        } finally {
            postgres.start();
        }
        await(() -> number("SELECT COUNT(*) FROM pg_stat_activity WHERE application_name = 'other'") > 0);
        Thread.sleep(2200);
        Children.signal(holder, "CONT");
        await(() -> number("SELECT COUNT(*) FROM scheduled_tasks WHERE last_heartbeat > now() - interval '2 s'") > 0);
        assertThat(number("SELECT attempt FROM jobs")).isEqualTo(1);
        assertThat(number("SELECT deaths FROM jobs")).isZero();
        assertThat(number("SELECT version FROM scheduled_tasks"))
                .as("picked once")
                .isEqualTo(2);
        assertThat(children.errors()).contains("Cannot reach the job database").doesNotContain("\tat ");
        await(() -> queue.trouble().isEmpty());
    }

    @Test
    void aProjectionOfADeletedFitFinishesOnAWorkerThatComesLater() throws Exception {
        String fit = submit(new AnchovyFit(3, 10).job());
        Process first = hire();
        assertThat(ended(fit).state()).isEqualTo(State.SUCCEEDED);
        first.toHandle().destroy();
        first.waitFor();
        String projection = submit(PROJECTION.formatted(fit));
        assertThat(queue.status(fit).dependents()).containsExactly(projection);
        queue.delete(fit);
        hire();
        assertThat(ended(projection).state()).as(children.errors()).isEqualTo(State.SUCCEEDED);
        await(() -> Files.notExists(dir.resolve("store").resolve(fit)));
    }

    @Test
    void aStalledWorkerThatWakesAfterATakeoverChangesNothing() throws Exception {
        String id = submit(FIT.job());
        Process stalled = hire();
        await(() -> draws(id) > 0);
        Children.signal(stalled, "STOP");
        assertThat(holder(id)).contains(stalled);
        assertThat(StoredJob.result(queue.folder(id))).isEmpty();
        Process successor = hire();
        JobStatus finished = ended(id);
        assertThat(finished.state()).as(children.errors()).isEqualTo(State.SUCCEEDED);
        Map<Path, String> before = files(queue.folder(id).path());
        successor.destroyForcibly().waitFor();
        Children.signal(stalled, "CONT");
        // It runs one job at a time, so it has done with the old one once it has run another.
        assertThat(ended(submit(PROJECTION.formatted(id))).state())
                .as(children.errors())
                .isEqualTo(State.SUCCEEDED);
        assertThat(queue.status(id)).isEqualTo(finished);
        assertThat(files(queue.folder(id).path())).isEqualTo(before);
        assertEndsUndisturbed(id, FIT);
    }

    /** A sample is a cluster's store with a pg_dump of its database, and is never to be written again. */
    private void restore(String format) throws IOException, SQLException {
        Path sample = Path.of("src/test/resources", format);
        queue.close();
        FileUtils.deleteDirectory(dir.resolve("store").toFile());
        FileUtils.copyDirectoryToDirectory(sample.resolve("store").toFile(), dir.toFile());
        url = postgres.newDatabase();
        try (Connection connection = DriverManager.getConnection(url)) {
            connection.createStatement().execute(Files.readString(sample.resolve("jobs.sql")));
        }
        queue = JobQueue.open(new QueueSettings(dir.resolve("store"), url, null, 1, 8, Limits.DEFAULT));
    }

    /** It has a queued projection whose fit was deleted, and a queued extension. The fits' summaries are left out. */
    @Test
    void aBackupOfFormat2GoesOn() throws Exception {
        restore("format-2");
        List<JobStatus> jobs = queue.list(9, null, null).jobs();
        assertThat(jobs).extracting(JobStatus::procedure).containsExactly("constant-catch, catch 400, 500 t", null);
        for (JobStatus job : jobs) {
            assertThat(ended(job.id()).state()).isEqualTo(State.SUCCEEDED);
        }
        assertThat(draws(jobs.get(1).id())).isEqualTo(15);
    }

    @Test
    void aBackupOfFormat1GoesOn() throws Exception {
        restore("format-1");
        List<JobStatus> jobs = queue.list(9, null, null).jobs();
        assertThat(jobs).extracting(JobStatus::kind).containsExactly("fit", "survey-bias");
        assertThat(jobs.get(1).finishedAt()).isEqualTo("2026-12-24T05:18:08.235Z");
        assertThat(StoredJob.result(queue.folder(jobs.get(1).id()))).isPresent();
        assertThat(ended(jobs.get(0).id()).state()).isEqualTo(State.SUCCEEDED);
        assertThat(draws(jobs.get(0).id())).isEqualTo(10);
        assertThat(ended(submit("{'kind': 'survey-bias'}")).state()).isEqualTo(State.SUCCEEDED);
    }

    @Test
    void aComparisonFansOutAndGivesWhatOneProcessWould() throws Exception {
        String compare =
                "{'kind': 'compare', 'model': 'survey-calibration', 'scenarios': [{'name': 'a'}, {'name': 'b'}] %s}";
        String endless =
                submit(compare.formatted(", 'posterior': true, 'sampler': {'chains': 2, 'draws': 900000, 'thin': 5}"));
        hire();
        hire();
        List<JobStatus> parts = queue.list(9, null, null).jobs().stream()
                .filter(job -> endless.equals(job.parent()))
                .toList();
        assertThat(parts).extracting(JobStatus::scenario).containsExactly("b", "a");
        await(() -> parts.stream()
                        .flatMap(part -> holder(part.id()).stream())
                        .distinct()
                        .count()
                == 2);
        assertThat(queue.status(endless).state()).isEqualTo(State.RUNNING);
        queue.cancel(endless);
        assertThat(ended(endless).state()).isEqualTo(State.CANCELLED);
        queue.delete(endless);
        assertThat(queue.list(9, null, null).jobs()).isEmpty();
        assertThat(dir.resolve("store").resolve(endless)).doesNotExist();

        for (String rest :
                List.of("", ", 'posterior': true, 'seed': 5, 'sampler': {'chains': 2, 'warmup': 20, 'draws': 30}")) {
            String id = submit(compare.formatted(rest));
            assertThat(ended(id).state()).as(children.errors()).isEqualTo(State.SUCCEEDED);
            Path file = Files.writeString(
                    dir.resolve("job.json"), compare.formatted(rest).replace('\'', '"'));
            JsonNode alone =
                    Outcome.of("run %s --json --out %s", file, dir.resolve(id)).json();
            JsonNode spread =
                    Outcome.of("summary %s --json", queue.folder(id).path()).json();
            String figures = rest.isEmpty() ? "parameters" : "variables";
            assertThat(spread.findValues(figures)).hasSizeGreaterThan(1).isEqualTo(alone.findValues(figures));
        }
        assertThat(queue.counts()).containsEntry(State.SUCCEEDED, 6L);
        assertThat(queue.takeTimings()).hasSize(6);

        String posteriors = queue.list(1, null, null).jobs().get(0).parent();
        queue.resume(posteriors, new Extension(45, null));
        assertThat(ended(posteriors).state()).as(children.errors()).isEqualTo(State.SUCCEEDED);
        Result extended = StoredJob.result(queue.folder(posteriors)).orElseThrow();
        assertThat(Json.tree(extended).findValuesAsText("draws")).containsExactly("45", "45");
    }

    @Test
    void aWorkerWithAnotherStoreIsRefused() {
        assertThatThrownBy(() -> open(dir.resolve("elsewhere")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("another store");
        assertThat(Outcome.of("worker --store %s", dir).err()).contains("needs --db");
        assertThat(Outcome.of("worker --store %s --db %s", dir, url.replace("shoal_", "none_") + "&password=secret")
                        .err())
                .contains("Cannot open the job database")
                .doesNotContain("secret");
    }
}
