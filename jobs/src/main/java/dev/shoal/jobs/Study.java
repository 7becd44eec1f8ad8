package dev.shoal.jobs;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.data.Faults;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a job of kind retro or profile asks for, beyond its problem. Each value is null unless it was given. */
public record Study(@Nullable Integer peels, @Nullable String parameter) {
    public static final Study NONE = new Study(null, null);

    static final List<String> KEYS = List.of("peels", "parameter");

    static Study read(Fields job) {
        return new Study(job.integer("peels"), job.text("parameter"));
    }

    void write(ObjectNode job) {
        job.put("peels", peels).put("parameter", parameter);
    }

    void refuseWhatDoesNotApply(JobKind kind, Faults faults) {
        if (peels != null && kind != JobKind.RETRO) {
            faults.add("peels belongs to a job of kind retro, not " + kind.label() + ".");
        }
        if (parameter != null && kind != JobKind.PROFILE) {
            faults.add("parameter belongs to a job of kind profile, not " + kind.label() + ".");
        }
    }
}
