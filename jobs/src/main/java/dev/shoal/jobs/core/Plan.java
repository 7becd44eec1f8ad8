package dev.shoal.jobs.core;

import dev.shoal.data.Table;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.jobs.source.StockProblem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A job whose input has been checked, ready for {@link Pipeline#run}. For one thread at a time. */
public abstract class Plan {
    private final Job job;
    private final List<Table> tables;

    public Plan(Job resolved, List<Table> tables) {
        job = resolved;
        this.tables = tables;
    }

    public Plan(Job job, StockProblem subject) {
        this(
                job.resolved(subject.stock(), List.of(subject.speltOut())),
                subject.stock().tables().all());
        JobSize.requireRoom(job, subject);
    }

    /** The job with its seed, tables, options and priors spelt out. */
    public final Job job() {
        return job;
    }

    public final List<Table> tables() {
        return tables;
    }

    /** The jobs that this one is made of, by the names of their folders under scenarios/. */
    public Map<String, ? extends Plan> parts() {
        return Map.of();
    }

    /** Runs the {@link #parts}, which must be fits, one after another. Each goes on from where it has got to. */
    public final List<FitSummary> fitParts(RunFolder folder, Execution execution) throws IOException {
        folder.begin(job);
        Map<String, ? extends Plan> parts = parts();
        List<FitSummary> fits = new ArrayList<>();
        for (Map.Entry<String, ? extends Plan> part : parts.entrySet()) {
            Execution own = execution.part(part.getKey(), fits.size(), parts.size());
            RunFolder inner = folder.scenario(part.getKey(), part.getValue());
            // A finished fit stands, unless the stopping rule has changed.
            Result kept = inner.job().sampler().equals(job.sampler().without("threads", "lanes"))
                    ? inner.result().orElse(null)
                    : null;
            Result result = kept == null ? part.getValue().run(inner, own) : kept;
            if (kept == null) {
                inner.finish(result);
            }
            fits.add((FitSummary) result);
        }
        return fits;
    }

    /** The folder may be null unless the job {@link Job#samples samples}. */
    public abstract Result run(@Nullable RunFolder folder, Execution execution) throws IOException;
}
