package dev.shoal.jobs;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.data.Fault;
import dev.shoal.data.Faults;
import dev.shoal.data.InputException;
import dev.shoal.jobs.json.Fields;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a job of kind retro or profile asks for, beyond its problem. Each value is null unless it was given.
 *
 * @param peels the most years that a retrospective removes
 * @param parameter of a profile
 * @param from its least value there
 * @param to its largest
 * @param points how many values it takes
 */
public record Study(
        @Nullable Integer peels,
        @Nullable String parameter,
        @Nullable Double from,
        @Nullable Double to,
        @Nullable Integer points) {
    public static final Study NONE = new Study(null, null, null, null, null);

    static final List<String> KEYS = List.of("peels", "parameter", "from", "to", "points");

    private static final int USUAL_PEELS = 5;

    public int peelsOrDefault() {
        return peels == null ? USUAL_PEELS : peels;
    }

    /** A form shows it beside that field. */
    public static InputException refusal(String key, String message) {
        return new InputException(List.of(Fault.at(key, message)));
    }

    static Study read(Fields job) {
        return new Study(
                job.integer("peels"),
                job.text("parameter"),
                job.number("from"),
                job.number("to"),
                job.integer("points"));
    }

    /** Writes nothing for a job of another kind: a tuning has a parameter of its own. */
    void write(ObjectNode job) {
        if (equals(NONE)) {
            return;
        }
        job.put("peels", peels)
                .put("parameter", parameter)
                .put("from", from)
                .put("to", to)
                .put("points", points);
    }

    void refuseWhatDoesNotApply(JobKind kind, Faults faults) {
        refuse("peels", peels, JobKind.RETRO, kind, faults);
        refuse("parameter", parameter, JobKind.PROFILE, kind, faults);
        refuse("from", from, JobKind.PROFILE, kind, faults);
        refuse("to", to, JobKind.PROFILE, kind, faults);
        refuse("points", points, JobKind.PROFILE, kind, faults);
    }

    private static void refuse(String key, @Nullable Object value, JobKind owner, JobKind kind, Faults faults) {
        if (value != null && kind != owner) {
            faults.add(key + " belongs to a job of kind " + owner.label() + ", not " + kind.label() + ".");
        }
    }
}
