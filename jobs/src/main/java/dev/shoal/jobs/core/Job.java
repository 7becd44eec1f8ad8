package dev.shoal.jobs.core;

import dev.shoal.jobs.source.ProblemChoice;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a user asks for, from either door: the request of one kind of job, and how to sample and compute it. */
public record Job(Request request, SamplerOptions sampler) {
    public static final String KIND_KEY = "kind";

    /** The label of the kind. */
    public String kind() {
        return request.kind().label();
    }

    /** Whether it leaves draws, and so needs a run folder. */
    public boolean samples() {
        return request.samples();
    }

    /** Empty for a job on finished runs. */
    public Optional<ProblemChoice> problem() {
        return request instanceof ModelRequest onModel ? Optional.of(onModel.problem()) : Optional.empty();
    }

    public @Nullable String model() {
        return problem().map(problem -> problem.source().model()).orElse(null);
    }

    public @Nullable String stock() {
        return problem().map(problem -> problem.source().stockName()).orElse(null);
    }

    /** Null unless the job has one scenario, and that has a name. */
    public @Nullable String scenario() {
        return problem()
                .map(ProblemChoice::scenarios)
                .filter(all -> all.size() == 1)
                .map(all -> all.get(0).name())
                .orElse(null);
    }

    public Job withSampler(SamplerOptions options) {
        return new Job(request, options);
    }

    /** The same job, with each run that it names at the place that a function gives. */
    public Job withRuns(Function<RunsRequest.Run, Path> place) {
        if (!(request instanceof RunsRequest onRuns)) {
            return this;
        }
        List<RunsRequest.Run> runs = onRuns.runs().stream()
                .map(run -> new RunsRequest.Run(run.name(), place.apply(run)))
                .toList();
        return new Job(onRuns.withRuns(runs), sampler);
    }
}
