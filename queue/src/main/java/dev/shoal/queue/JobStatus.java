package dev.shoal.queue;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.shoal.jobs.core.Activity;
import dev.shoal.jobs.json.Labels;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One job of a service, as it stands. Times are in ISO 8601, in UTC.
 *
 * @param state a job that ends without converging has still succeeded
 * @param scenario if the job has just one, with a name
 * @param stock what results call the stock; for a projection, its fit's
 * @param procedure of a projection or a tuning: its rule and values, in a few words
 * @param parent in a cluster, the job that this one is a part of
 * @param notices what was interpreted or left out when the job was checked
 * @param progress the latest that is known
 * @param worker the process that is running it
 * @param converged once it has succeeded
 * @param error once it has failed
 * @param resume whether resuming would go on from saved work or begin again; null where it cannot work
 * @param dependents the ids of the queued or running jobs that read its draws, if there are any
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record JobStatus(
        String id,
        State state,
        String kind,
        @Nullable String model,
        @Nullable String scenario,
        @Nullable String stock,
        @Nullable String procedure,
        @Nullable String parent,
        String submittedAt,
        @Nullable String startedAt,
        @Nullable String finishedAt,
        List<String> notices,
        @Nullable Activity progress,
        @Nullable String worker,
        @Nullable Boolean converged,
        @Nullable String error,
        @Nullable Resume resume,
        @Nullable List<String> dependents) {

    /** Where a resumed job takes up its work. */
    public enum Resume {
        CONTINUE,
        RESTART
    }

    JobStatus with(@Nullable Resume prospect, List<String> users) {
        return new JobStatus(
                id,
                state,
                kind,
                model,
                scenario,
                stock,
                procedure,
                parent,
                submittedAt,
                startedAt,
                finishedAt,
                notices,
                progress,
                worker,
                converged,
                error,
                prospect,
                users.isEmpty() ? null : users);
    }

    /** Where a job stands. */
    public enum State {
        QUEUED,
        RUNNING,
        SUCCEEDED,
        FAILED,
        CANCELLED;

        public String label() {
            return Labels.of(this);
        }

        public boolean hasEnded() {
            return this != QUEUED && this != RUNNING;
        }

        public static State of(String label) {
            return valueOf(label.toUpperCase(Locale.ROOT));
        }
    }
}
