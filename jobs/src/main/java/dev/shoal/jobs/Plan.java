package dev.shoal.jobs;

import dev.shoal.data.Table;
import dev.shoal.jobs.result.Result;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A job whose input has been checked, ready for {@link Pipeline#run}. For one thread at a time. */
public abstract class Plan {
    private final Job job;
    private final List<Table> tables;

    Plan(Job resolved, List<Table> tables) {
        job = resolved;
        this.tables = tables;
    }

    Plan(Job job, Case subject) {
        this(
                job.resolved(subject.stock(), List.of(subject.speltOut())),
                subject.stock().tables().all());
    }

    /** The job with its seed, tables, options and priors spelt out. */
    public final Job job() {
        return job;
    }

    final List<Table> tables() {
        return tables;
    }

    /** The folder may be null unless the job {@link Job#samples samples}. */
    abstract Result run(@Nullable RunFolder folder, Execution execution) throws IOException;
}
