package dev.shoal.queue;

import static dev.shoal.queue.Queues.csv;
import static dev.shoal.queue.Queues.ended;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.shoal.data.InputException;
import dev.shoal.jobs.Extension;
import dev.shoal.jobs.StoredJob;
import dev.shoal.queue.JobStatus.State;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * A store that {@code shoal serve --max-draws 30} left, less its hidden files. Users upgrade with such stores, so it is
 * never to be written again: a new format gets a sample of its own.
 */
@Timeout(300)
class StoredSampleTest {
    private static final String SUCCEEDED = "cf659dee-0556-4ddf-b03b-2a5cc9390126";
    private static final String FAILED = "8725f1c4-1ddb-4ec7-ad20-2adefa6f0aa8";
    private static final String CALCULATION = "5ca22d37-79c3-4325-a705-1a5786d49c70";
    private static final String CANCELLED = "4d3e6869-e0a2-4c35-90c4-59c2dbfb15b3";
    private static final String QUEUED = "c884faff-e4f8-4602-97bb-b1399005286c";

    @TempDir
    Path store;

    @BeforeEach
    void copySample() throws IOException {
        FileUtils.copyDirectory(new File("src/test/resources/format-1"), store.toFile());
    }

    private JobQueue open(int workers) throws IOException {
        return JobQueue.open(QueueSettings.local(store, workers));
    }

    @Test
    void everyJobOfFormat1IsThere() throws IOException {
        try (JobQueue queue = open(0)) {
            assertThat(queue.list(9, null, null).jobs())
                    .extracting(JobStatus::id, JobStatus::kind, JobStatus::state, JobStatus::converged)
                    .containsExactly(
                            tuple(QUEUED, "fit", State.QUEUED, null),
                            tuple(CANCELLED, "fit", State.CANCELLED, null),
                            tuple(CALCULATION, "survey-bias", State.SUCCEEDED, true),
                            tuple(FAILED, "fit", State.FAILED, null),
                            tuple(SUCCEEDED, "fit", State.SUCCEEDED, false));
            JobStatus failed = queue.status(FAILED);
            assertThat(failed.scenario()).isEqualTo("constant_q");
            assertThat(failed.finishedAt()).isEqualTo("2026-12-24T05:17:25.639Z");
            assertThat(failed.notices()).singleElement().asString().endsWith("11, 12.");
            assertThat(failed.progress().done()).isEqualTo(100);
            assertThat(failed.error()).contains("limit of 30 draws");
            assertThat(csv(queue.folder(FAILED)).lines()).hasSize(1 + 2 * 100);
            assertThat(StoredJob.result(queue.folder(CALCULATION))).isPresent();
            JobQueue.Key key =
                    new JobQueue.Key("first", "90a8a88357af9bda9893800a61217d82fb2d6923331f60d6c16da34d9ddc1c2a");
            assertThat(queue.submit(StoredJob.read(queue.folder(SUCCEEDED)), List.of(), key)
                            .id())
                    .isEqualTo(SUCCEEDED);
        }
    }

    @Test
    void itsUnfinishedJobsGoOn() throws Exception {
        try (JobQueue queue = open(1)) {
            List<String> firstChain =
                    csv(queue.folder(FAILED)).lines().limit(1 + 100).toList();
            queue.resume(FAILED, Extension.NONE);
            queue.resume(CANCELLED, Extension.NONE);
            for (String id : List.of(QUEUED, FAILED, CANCELLED)) {
                assertThat(ended(queue, id).state()).isEqualTo(State.SUCCEEDED);
            }
            assertThat(queue.status(FAILED).converged()).isTrue();
            assertThat(csv(queue.folder(FAILED)).lines().limit(1 + 100)).isEqualTo(firstChain);
        }
    }

    /** It has a queued projection whose fit was deleted, and a queued extension. The fits' summaries are left out. */
    @Test
    void theJobsOfFormat2GoOn(@TempDir Path other) throws Exception {
        String projection = "a28068aa-a081-4e12-a32d-18a79d60c834";
        String extended = "c92ad6a5-47a9-49cb-a249-7bfa34faa96f";
        FileUtils.copyDirectory(new File("src/test/resources/format-2"), other.toFile());
        try (JobQueue queue = JobQueue.open(QueueSettings.local(other, 1))) {
            assertThat(queue.list(9, null, null).jobs())
                    .extracting(JobStatus::id, JobStatus::procedure)
                    .containsExactly(tuple(projection, "constant-catch, catch 400, 500 t"), tuple(extended, null));
            assertThat(ended(queue, projection).state()).isEqualTo(State.SUCCEEDED);
            assertThat(ended(queue, extended).state()).isEqualTo(State.SUCCEEDED);
            assertThat(queue.folder(extended).drawsPerChain()).isEqualTo(15);
        }
    }

    @Test
    void aNewerDatabaseIsRefusedAndLeftAlone() throws IOException {
        Queues.alter(
                store,
                "INSERT INTO flyway_schema_history (installed_rank, version, description, type, script, installed_by,"
                        + " execution_time, success) VALUES (99, '99', 'later', 'SQL', 'V99__later.sql', '', 0, TRUE)");
        byte[] before = Files.readAllBytes(store.resolve(Database.FILE));
        assertThatThrownBy(() -> open(1))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("schema version 99", "newer Shoal");
        assertThat(store.resolve(Database.FILE)).hasBinaryContent(before);
    }

    @Test
    void aNewerRunFolderFailsItsOwnJobOnly() throws Exception {
        Path record = store.resolve(QUEUED).resolve("run.json");
        Files.writeString(record, Files.readString(record).replace("\"format\": 1", "\"format\": 99"));
        try (JobQueue queue = open(1)) {
            assertThat(ended(queue, QUEUED).error()).contains("format version 99", "newer Shoal");
            queue.resume(CANCELLED, Extension.NONE);
            assertThat(ended(queue, CANCELLED).state()).isEqualTo(State.SUCCEEDED);
        }
    }
}
