package dev.shoal.queue;

import dev.shoal.jobs.result.Result;
import org.jspecify.annotations.Nullable;

/**
 * How a worker leaves a job. A state of queued hands it back.
 *
 * @param outlastedSeconds the time limit at which the job failed, if it had saved no work by then
 */
record Outcome(
        JobStatus.State state,
        @Nullable Boolean converged,
        @Nullable String error,
        @Nullable Double outlastedSeconds) {
    static final Outcome HANDED_BACK = new Outcome(JobStatus.State.QUEUED, null, null, null);
    static final Outcome CANCELLED = new Outcome(JobStatus.State.CANCELLED, null, null, null);

    static Outcome succeeded(Result result) {
        return new Outcome(JobStatus.State.SUCCEEDED, result.converged(), null, null);
    }

    static Outcome failed(String reason) {
        return failed(reason, null);
    }

    static Outcome failed(String reason, @Nullable Double outlastedSeconds) {
        return new Outcome(JobStatus.State.FAILED, null, reason, outlastedSeconds);
    }
}
