package dev.shoal.queue;

import static dev.shoal.queue.Queues.ENDLESS;
import static dev.shoal.queue.Queues.assertRefused;
import static dev.shoal.queue.Queues.await;
import static dev.shoal.queue.Queues.awaitDraws;
import static dev.shoal.queue.Queues.brief;
import static dev.shoal.queue.Queues.csv;
import static dev.shoal.queue.Queues.ended;
import static dev.shoal.queue.Queues.submit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shoal.data.InputException;
import dev.shoal.jobs.Extension;
import dev.shoal.jobs.StoredJob;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.queue.JobStatus.State;
import dev.shoal.queue.QueueException.Reason;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(300)
class JobQueueTest {
    @TempDir
    Path dir;

    private Path store;

    @BeforeEach
    void name() {
        store = dir.resolve("a store? 100% #1");
    }

    private JobQueue open(int workers) throws IOException {
        return JobQueue.open(QueueSettings.local(store, workers));
    }

    private JobQueue open(int workers, Limits limits) throws IOException {
        return JobQueue.open(QueueSettings.local(store, workers).withLimits(limits));
    }

    @Test
    void jobsOutlastTheQueueAndRunInTheOrderGiven() throws Exception {
        List<String> ids = new ArrayList<>();
        try (JobQueue idle = open(0)) {
            for (int i = 0; i < 6; i++) {
                ids.add(submit(idle, brief(10)));
            }
        }
        assertThat(store.resolve(Database.FILE)).exists();
        try (JobQueue queue = open(1)) {
            List<Instant> starts = new ArrayList<>();
            for (String id : ids) {
                JobStatus job = ended(queue, id);
                assertThat(job.state()).isEqualTo(State.SUCCEEDED);
                assertThat(job.converged()).isFalse();
                starts.add(Instant.parse(job.startedAt()));
            }
            assertThat(starts).isSorted();
            assertThat(csv(queue.folder(ids.get(5)))).isEqualTo(Queues.undisturbed(brief(10), dir.resolve("alone")));
            assertThat(queue.takeTimings()).hasSize(6);
            assertThat(queue.takeTimings()).isEmpty();
            assertThat(queue.counts()).containsEntry(State.SUCCEEDED, 6L).containsEntry(State.QUEUED, 0L);
        }
    }

    @Test
    void pagesListEachJobOnceNewestFirst() throws Exception {
        try (JobQueue queue = open(0)) {
            String first = submit(queue, brief(1));
            String second = submit(queue, brief(2));
            String third = submit(queue, brief(3));
            JobQueue.Page page = queue.list(2, null, null);
            assertThat(page.jobs()).extracting(JobStatus::id).containsExactly(third, second);
            submit(queue, brief(4));
            JobQueue.Page last = queue.list(2, page.next(), null);
            assertThat(last.jobs()).extracting(JobStatus::id).containsExactly(first);
            assertThat(last.next()).isNull();
            queue.cancel(second);
            assertThat(queue.list(9, null, State.CANCELLED).jobs())
                    .extracting(JobStatus::id)
                    .containsExactly(second);
        }
    }

    @Test
    void aKeyMakesOneJobHoweverOftenItComes() throws Exception {
        JobQueue.Key key = new JobQueue.Key("key", "digest");
        try (JobQueue queue = open(0)) {
            List<CompletableFuture<String>> racing = IntStream.range(0, 4)
                    .mapToObj(i -> CompletableFuture.supplyAsync(
                            () -> queue.submit(Queues.job(brief(5)), List.of(), key)
                                    .id(),
                            task -> new Thread(task).start()))
                    .toList();
            assertThat(racing.stream().map(CompletableFuture::join).distinct()).hasSize(1);
            assertThat(store.toFile().listFiles(File::isDirectory)).hasSize(1);
            assertRefused(
                    Reason.KEY_REUSED,
                    racing.get(0).join(),
                    () -> queue.submit(Queues.job(brief(6)), List.of(), new JobQueue.Key("key", "other")));
        }
    }

    @Test
    void aCancelledJobKeepsItsDrawsAndCanBeResumed() throws Exception {
        try (JobQueue queue = open(1)) {
            String id = submit(queue, ENDLESS);
            String behind = submit(queue, brief(5));
            awaitDraws(queue, id);
            assertThat(queue.cancel(behind).state()).isEqualTo(State.CANCELLED);
            assertRefused(Reason.CONFLICT, "running", () -> queue.resume(id, Extension.NONE));
            queue.cancel(id);
            assertThat(ended(queue, id).state()).isEqualTo(State.CANCELLED);
            assertThat(csv(queue.folder(id)))
                    .hasLineCount(1 + 2 * queue.folder(id).drawsPerChain());
            assertThat(queue.folder(behind).drawsPerChain()).isZero();
            queue.resume(behind, Extension.NONE);
            assertThat(ended(queue, behind).state()).isEqualTo(State.SUCCEEDED);
            assertRefused(Reason.CONFLICT, "already succeeded", () -> queue.cancel(behind));
        }
    }

    @Test
    void closingHandsARunningJobBack() throws Exception {
        String id;
        try (JobQueue queue = open(1)) {
            id = submit(queue, ENDLESS);
            awaitDraws(queue, id);
        }
        int kept = RunFolder.open(store.resolve(id)).drawsPerChain();
        try (JobQueue queue = open(0)) {
            assertThat(queue.status(id).state()).isEqualTo(State.QUEUED);
        }
        try (JobQueue queue = open(1)) {
            await(() -> queue.folder(id).drawsPerChain() > kept);
            queue.delete(id);
            assertRefused(Reason.NO_SUCH_JOB, id, () -> queue.status(id));
            await(() -> store.toFile().listFiles(File::isDirectory).length == 0 && queue.storeBytes() == 0);
        }
    }

    @Test
    void aJobThatCannotWriteFailsWithTheReasonAndResumesToTheSameDraws() throws Exception {
        String id;
        try (JobQueue idle = open(0)) {
            id = submit(idle, brief(50));
        }
        Path obstacle = Files.createFile(store.resolve(id).resolve("segments"));
        try (JobQueue queue = open(1)) {
            assertThat(ended(queue, id).error())
                    .startsWith("Cannot write the run folder")
                    .contains("can be resumed")
                    .doesNotContain(store.toString());
            Files.delete(obstacle);
            assertThat(queue.resume(id, Extension.NONE).error()).isNull();
            assertThat(ended(queue, id).state()).isEqualTo(State.SUCCEEDED);
            assertThat(csv(queue.folder(id))).isEqualTo(Queues.undisturbed(brief(50), dir.resolve("alone")));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aDamagedSegmentFailsTheJobByName(boolean truncated) throws Exception {
        String id;
        try (JobQueue queue = open(1)) {
            id = submit(queue, ENDLESS);
            awaitDraws(queue, id);
        }
        try (RandomAccessFile file =
                new RandomAccessFile(store.resolve(id + "/segments/000001.seg").toFile(), "rw")) {
            file.seek(file.length() / 2);
            if (truncated) {
                file.setLength(file.getFilePointer());
            } else {
                file.writeLong(42);
            }
        }
        try (JobQueue queue = open(1)) {
            assertThat(ended(queue, id).error()).contains("000001.seg").doesNotContain(store.toString());
            assertThat(StoredJob.result(queue.folder(id))).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"3, 0, SUCCEEDED", "4, 0, FAILED", "4, 1, SUCCEEDED"})
    void aJobIsGivenUpOnlyAfterDeathsWithNoWorkSavedBetween(int deaths, int mark, State end) throws Exception {
        String id;
        try (JobQueue idle = open(0)) {
            id = submit(idle, brief(5));
        }
        Queues.alter(
                store,
                "UPDATE jobs SET state = 'running', worker = 'dead', deaths = %d, mark = %d".formatted(deaths, mark));
        Queues.alter(store, "UPDATE scheduled_tasks SET picked = TRUE");
        try (JobQueue queue = open(1)) {
            assertThat(ended(queue, id).state()).isEqualTo(end);
        }
    }

    @Test
    void aCrashBetweenTheRowAndItsTaskLosesNothing() throws Exception {
        String id;
        try (JobQueue idle = open(0)) {
            id = submit(idle, brief(5));
        }
        Queues.alter(store, "DELETE FROM scheduled_tasks");
        try (JobQueue queue = open(1)) {
            assertThat(ended(queue, id).state()).isEqualTo(State.SUCCEEDED);
        }
    }

    @Test
    void eachLimitRefusesByName() throws Exception {
        try (JobQueue queue = open(0, new Limits(4, 100, 1_000_000, 60, 1, 1))) {
            assertThatThrownBy(() -> submit(
                            queue,
                            "{'model': 'anchovy', 'sampler': {'draws': 7, 'target_ess': 101, 'max_seconds': 61}}"))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll(
                            "--max-chains", "16 chains of 7 draws", "an ESS of 101", "--max-run-seconds");
            submit(queue, brief(50));
            assertRefused(Reason.FULL, "--max-queued", () -> submit(queue, brief(5)));
            assertThat(store.toFile().listFiles(File::isDirectory)).hasSize(1);
        }
    }

    @Test
    void aGraphThatIsTooLargeIsRefused() throws Exception {
        try (JobQueue queue = open(0, new Limits(4, 100, 50, 60, 1, 1))) {
            assertThatThrownBy(() -> submit(queue, brief(5)))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("50", "nodes");
        }
    }

    @Test
    void aRunningJobIsStoppedAtALimit() throws Exception {
        try (JobQueue queue = open(1, new Limits(4, 2_000_000, 1_000_000, 0.05, 9, 1000))) {
            assertThat(ended(queue, submit(queue, ENDLESS)).error()).contains("--max-run-seconds");
        }
        try (JobQueue queue = open(1, new Limits(4, 100, 1_000_000, 600, 9, 1000))) {
            String job = "{" + Queues.MODEL
                    + ", 'sampler': {'chains': 4, 'algorithm': 'gibbs', 'warmup': 0, 'thin': 1, 'target_ess': 100}}";
            assertThat(ended(queue, submit(queue, job)).error()).contains("--max-draws");
        }
        try (JobQueue queue = open(1, new Limits(4, 2_000_000, 1_000_000, 600, 9, 1))) {
            String id = submit(queue, ENDLESS);
            assertThat(ended(queue, id).error()).contains("--max-store-mb");
            assertRefused(Reason.FULL, "--max-store-mb", () -> submit(queue, brief(5)));
            queue.delete(id);
            assertThat(ended(queue, submit(queue, brief(5))).state()).isEqualTo(State.SUCCEEDED);
        }
    }

    @Test
    void aStoreServesOneServiceAndOneDatabase() throws Exception {
        try (JobQueue queue = open(0)) {
            assertThatThrownBy(() -> open(0))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("Another service");
            assertThat(queue.counts()).hasSize(5);
        }
        Files.writeString(store.resolve(Store.IDENTITY), "another");
        assertThatThrownBy(() -> open(0)).isInstanceOf(InputException.class).hasMessageContaining("another store");
    }
}
