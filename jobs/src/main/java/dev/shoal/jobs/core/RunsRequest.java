package dev.shoal.jobs.core;

import dev.shoal.jobs.source.CheckContext;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request for work on the runs of other jobs, which a service keeps until it has ended. */
public non-sealed interface RunsRequest extends Request {
    /**
     * A run folder.
     *
     * @param name what the user calls it
     * @param path null for a job's id that the service has yet to look up
     */
    record Run(String name, @Nullable Path path) {}

    List<Run> runs();

    RunsRequest withRuns(List<Run> runs);

    /** What tells it from other jobs on the same runs. The model is that of a run, for its unit; null if unknown. */
    String caption(@Nullable String model);

    @Override
    default SamplerOptions seeded(SamplerOptions asked, CheckContext context) {
        return asked.orRandomSeed();
    }
}
