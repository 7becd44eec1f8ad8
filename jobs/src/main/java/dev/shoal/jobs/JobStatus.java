package dev.shoal.jobs;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One job of a service, as it stands.
 *
 * @param notices what was interpreted or left out when the job was checked
 * @param progress while it is running
 * @param converged once it has succeeded
 * @param error once it has failed
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record JobStatus(
        String id,
        State state,
        String kind,
        @Nullable String model,
        List<String> notices,
        @Nullable Activity progress,
        @Nullable Boolean converged,
        @Nullable String error) {

    /** A job that ends without converging has still succeeded. */
    public enum State {
        QUEUED,
        RUNNING,
        SUCCEEDED,
        FAILED,
        CANCELLED
    }

    JobStatus running(@Nullable Activity activity) {
        return new JobStatus(id, State.RUNNING, kind, model, notices, activity, null, null);
    }

    JobStatus succeeded(boolean verdict) {
        return new JobStatus(id, State.SUCCEEDED, kind, model, notices, null, verdict, null);
    }

    JobStatus failed(String reason) {
        return new JobStatus(id, State.FAILED, kind, model, notices, null, null, reason);
    }

    JobStatus cancelled() {
        return new JobStatus(id, State.CANCELLED, kind, model, notices, null, null, null);
    }
}
