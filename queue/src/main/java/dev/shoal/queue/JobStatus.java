package dev.shoal.queue;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.shoal.jobs.Activity;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One job of a service, as it stands. Times are in ISO 8601, in UTC.
 *
 * @param scenario if the job has just one, with a name
 * @param stock what results call it
 * @param parent the job that this one is a part of
 * @param notices what was interpreted or left out when the job was checked
 * @param progress the latest that is known
 * @param worker the process that is running it
 * @param converged once it has succeeded
 * @param error once it has failed
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record JobStatus(
        String id,
        State state,
        String kind,
        @Nullable String model,
        @Nullable String scenario,
        @Nullable String stock,
        @Nullable String parent,
        String submittedAt,
        @Nullable String startedAt,
        @Nullable String finishedAt,
        List<String> notices,
        @Nullable Activity progress,
        @Nullable String worker,
        @Nullable Boolean converged,
        @Nullable String error) {

    /** A job that ends without converging has still succeeded. */
    public enum State {
        QUEUED,
        RUNNING,
        SUCCEEDED,
        FAILED,
        CANCELLED;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }

        public boolean hasEnded() {
            return this != QUEUED && this != RUNNING;
        }

        static State of(String label) {
            return valueOf(label.toUpperCase(Locale.ROOT));
        }
    }
}
