package dev.shoal.queue;

import dev.shoal.jobs.result.Result;
import org.jspecify.annotations.Nullable;

/** How a worker leaves a job. A state of queued hands it back. */
record Outcome(
        JobStatus.State state,
        @Nullable Boolean converged,
        @Nullable String error) {
    static final Outcome HANDED_BACK = new Outcome(JobStatus.State.QUEUED, null, null);
    static final Outcome CANCELLED = new Outcome(JobStatus.State.CANCELLED, null, null);

    static Outcome succeeded(Result result) {
        return new Outcome(JobStatus.State.SUCCEEDED, result.converged(), null);
    }

    static Outcome failed(String reason) {
        return new Outcome(JobStatus.State.FAILED, null, reason);
    }
}
