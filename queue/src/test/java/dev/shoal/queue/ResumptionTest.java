package dev.shoal.queue;

import static dev.shoal.queue.Queues.ENDLESS;
import static dev.shoal.queue.Queues.MODEL;
import static dev.shoal.queue.Queues.assertRefused;
import static dev.shoal.queue.Queues.awaitDraws;
import static dev.shoal.queue.Queues.brief;
import static dev.shoal.queue.Queues.csv;
import static dev.shoal.queue.Queues.ended;
import static dev.shoal.queue.Queues.submit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shoal.jobs.Extension;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.queue.JobStatus.Resume;
import dev.shoal.queue.JobStatus.State;
import dev.shoal.queue.QueueException.Reason;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class ResumptionTest {
    @TempDir
    Path store;

    private JobQueue open(int workers, int draws, double seconds) throws IOException {
        return JobQueue.open(
                QueueSettings.local(store, workers).withLimits(new Limits(4, draws, 1_000_000, seconds, 9, 1000)));
    }

    private JobQueue open(int workers) throws IOException {
        return open(workers, 2_000_000, 600);
    }

    private static FitSummary fit(JobQueue queue, String id) throws Exception {
        assertThat(ended(queue, id).state()).isEqualTo(State.SUCCEEDED);
        return queue.folder(id).result(FitSummary.class).orElseThrow();
    }

    @Test
    void aJobContinuesOnlyIfItHasSavedWork() throws Exception {
        try (JobQueue queue = open(1)) {
            String calculation = submit(queue, "{'kind': 'survey-bias'}");
            String running = submit(queue, ENDLESS);
            String waiting = submit(queue, brief(5));
            awaitDraws(queue, running);
            assertThat(queue.status(running).resume()).isNull();
            assertThat(queue.cancel(waiting).resume()).isEqualTo(Resume.RESTART);
            queue.cancel(running);
            assertThat(ended(queue, running).resume()).isEqualTo(Resume.CONTINUE);
            assertThat(queue.list(9, null, null).jobs())
                    .extracting(JobStatus::resume)
                    .containsExactly(Resume.RESTART, Resume.CONTINUE, null);
            assertRefused(Reason.CONFLICT, "no draws to add to", () -> queue.resume(calculation, Extension.NONE));
        }
    }

    @Test
    void anExtensionOutlastsARestartAndGivesTheDrawsOfOneRun(@TempDir Path alone) throws Exception {
        String id;
        try (JobQueue queue = open(1)) {
            id = submit(queue, brief(10));
            assertThat(ended(queue, id).resume()).isEqualTo(Resume.CONTINUE);
        }
        try (JobQueue idle = open(0, 100, 600)) {
            assertRefused(Reason.CONFLICT, "larger target_ess or draws", () -> idle.resume(id, Extension.NONE));
            assertThatThrownBy(() -> idle.resume(id, new Extension(9, null))).hasMessageContaining("already has 10");
            assertThatThrownBy(() -> idle.resume(id, new Extension(51, null))).hasMessageContaining("100 in all");
            assertThat(idle.resume(id, new Extension(25, null)).converged()).isNull();
        }
        try (JobQueue queue = open(1)) {
            assertThat(fit(queue, id).sampler().draws()).isEqualTo(25);
            assertThat(csv(queue.folder(id))).isEqualTo(Queues.undisturbed(brief(25), alone));
            queue.resume(id, new Extension(null, 150.0));
            assertThat(fit(queue, id).sampler().ending()).isEqualTo("converged");
            assertThat(fit(queue, id).diagnostics().targetEss()).isEqualTo(150);
        }
    }

    @Test
    void aFitThatItsOwnTimeLimitStoppedGoesOnWithoutIt() throws Exception {
        try (JobQueue queue = open(1)) {
            String id = submit(queue, "{" + MODEL + ", 'sampler': {'chains': 2, 'warmup': 20, 'max_seconds': 1e-6}}");
            assertThat(fit(queue, id).sampler().ending()).isEqualTo("time");
            queue.resume(id, Extension.NONE);
            assertThat(fit(queue, id).sampler().ending()).isEqualTo("converged");
        }
    }

    @Test
    void aJobAtTheDrawLimitCanGoOnOnlyUnderAHigherOne() throws Exception {
        String id;
        try (JobQueue queue = open(1, 100, 600)) {
            id = submit(
                    queue,
                    "{" + MODEL + ", 'sampler': {'chains': 4, 'algorithm': 'gibbs', 'warmup': 0,"
                            + " 'thin': 1, 'target_ess': 100}}");
            assertThat(ended(queue, id).state()).isEqualTo(State.FAILED);
            assertThat(queue.status(id).resume()).isNull();
            assertRefused(Reason.CONFLICT, "limit of 100 draws", () -> queue.resume(id, Extension.NONE));
        }
        try (JobQueue queue = open(0)) {
            assertThat(queue.status(id).resume()).isEqualTo(Resume.CONTINUE);
        }
    }

    @Test
    void aJobThatRanOutOfTimeInWarmUpCanStartAgainOnlyUnderAHigherLimit() throws Exception {
        String id;
        try (JobQueue queue = open(1, 100, 0.05)) {
            id = submit(queue, "{" + MODEL + ", 'sampler': {'chains': 2, 'warmup': 10000000, 'draws': 5}}");
            assertThat(ended(queue, id).error()).contains("saved no work").doesNotContain("resumed", "kept");
            assertThat(queue.status(id).resume()).isNull();
            assertRefused(Reason.CONFLICT, "would only fail again", () -> queue.resume(id, Extension.NONE));
        }
        try (JobQueue queue = open(0)) {
            assertThat(queue.status(id).resume()).isEqualTo(Resume.RESTART);
        }
    }
}
