package dev.shoal.queue;

import static dev.shoal.queue.Queues.ANCHOVY;
import static dev.shoal.queue.Queues.assertRefused;
import static dev.shoal.queue.Queues.await;
import static dev.shoal.queue.Queues.ended;
import static dev.shoal.queue.Queues.projection;
import static dev.shoal.queue.Queues.submit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shoal.jobs.Extension;
import dev.shoal.jobs.StoredJob;
import dev.shoal.queue.JobStatus.Resume;
import dev.shoal.queue.JobStatus.State;
import dev.shoal.queue.QueueException.Reason;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class UsesTest {
    @TempDir
    Path store;

    private JobQueue open(int workers) throws IOException {
        return JobQueue.open(QueueSettings.local(store, workers));
    }

    private String fit() throws Exception {
        try (JobQueue queue = open(1)) {
            return ended(queue, submit(queue, ANCHOVY)).id();
        }
    }

    @Test
    void aProjectionIsNamedByItsFitAndItsProcedure() throws Exception {
        String fit = fit();
        try (JobQueue idle = open(0)) {
            JobStatus projection = idle.status(submit(idle, projection(fit)));
            assertThat(projection.stock())
                    .isNotNull()
                    .isEqualTo(idle.status(fit).stock());
            assertThat(projection.model()).isEqualTo("anchovy");
            assertThat(projection.procedure()).isEqualTo("constant-catch, catch 400, 500 kt");
            String tuning = "{'kind': 'tune', 'runs': ['" + fit + "'], 'procedure': 'two-stage', 'parameter': 'alpha',"
                    + " 'risk': 0.1, 'allow_unconverged': true}";
            assertThat(idle.status(submit(idle, tuning)).procedure()).isEqualTo("two-stage, alpha tuned to risk 0.1");
        }
    }

    @Test
    void aDeletedFitServesItsProjectionsAcrossARestartAndThenGoes() throws Exception {
        String fit = fit();
        String waiting;
        String cancelled;
        try (JobQueue idle = open(0)) {
            waiting = submit(idle, projection(fit));
            cancelled = submit(idle, projection(fit));
            assertThat(idle.status(fit).dependents()).containsExactly(waiting, cancelled);
            assertThat(idle.cancel(cancelled).resume()).isEqualTo(Resume.RESTART);
            assertThat(idle.status(fit).dependents()).containsExactly(waiting);
            idle.delete(fit);
            assertRefused(Reason.NO_SUCH_JOB, fit, () -> idle.status(fit));
            assertThatThrownBy(() -> submit(idle, projection(fit))).hasMessageContaining("there is no job");
            assertThat(idle.status(cancelled).resume()).isNull();
            assertRefused(Reason.CONFLICT, "has been deleted", () -> idle.resume(cancelled, Extension.NONE));
        }
        try (JobQueue queue = open(1)) {
            assertThat(ended(queue, waiting).state()).isEqualTo(State.SUCCEEDED);
            await(() -> Files.notExists(store.resolve(fit)));
            assertThat(StoredJob.result(queue.folder(waiting))).isPresent();
            assertThat(StoredJob.of(queue.folder(waiting)).at("/runs/0").asText())
                    .isEqualTo(fit);
            queue.delete(waiting);
            queue.delete(cancelled);
            await(() -> queue.storeBytes() == 0);
        }
    }

    @Test
    void aProjectionFromBeforeTheMigrationIsDescribedFromItsFolder() throws Exception {
        String fit = fit();
        JobStatus projection;
        try (JobQueue idle = open(0)) {
            projection = idle.status(submit(idle, projection(fit)));
        }
        Queues.alter(store, "DELETE FROM uses");
        Queues.alter(store, "UPDATE jobs SET model = NULL, stock = NULL, procedure_text = NULL WHERE kind = 'project'");
        try (JobQueue idle = open(0)) {
            assertThat(idle.status(projection.id())).isEqualTo(projection);
            assertThat(idle.status(fit).dependents()).containsExactly(projection.id());
        }
    }

    @Test
    void theDrawsOfAFitDoNotChangeUnderAProjection() throws Exception {
        String fit = fit();
        try (JobQueue idle = open(0)) {
            String projection = submit(idle, projection(fit));
            assertRefused(Reason.CONFLICT, projection, () -> idle.resume(fit, new Extension(20, null)));
            assertThat(idle.status(fit).state()).isEqualTo(State.SUCCEEDED);
            idle.cancel(projection);
            assertThat(idle.status(fit).dependents()).isNull();
            assertThatThrownBy(() -> idle.resume(projection, new Extension(20, null)))
                    .hasMessageContaining("has no draws");
            idle.resume(fit, new Extension(20, null));
            assertRefused(Reason.CONFLICT, "no result at present", () -> idle.resume(projection, Extension.NONE));
            assertThat(idle.status(projection).state()).isEqualTo(State.CANCELLED);
        }
    }
}
