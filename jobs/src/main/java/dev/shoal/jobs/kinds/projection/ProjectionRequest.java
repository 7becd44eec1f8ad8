package dev.shoal.jobs.kinds.projection;

import dev.shoal.jobs.JobKind;
import dev.shoal.jobs.Study;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.source.BuiltInSource;
import dev.shoal.model.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a job of kind project or tune asks for.
 *
 * @param scenarios which fits to take of a run that compares posteriors; empty for all
 * @param weights one for each fit; empty for equal ones
 * @param values the procedures' parameters and the projection's options, as text
 * @param target null unless the job tunes
 */
public record ProjectionRequest(
        List<Run> runs,
        List<String> scenarios,
        List<Double> weights,
        List<String> procedures,
        Map<String, String> values,
        int years,
        int replicates,
        boolean allowUnconverged,
        @Nullable Target target) {
    public static final int YEARS = 20;
    public static final int REPLICATES = 10_000;

    /**
     * A run folder.
     *
     * @param name what the user calls it
     * @param path null for a job's id that the service has yet to look up
     */
    public record Run(String name, @Nullable Path path) {}

    /**
     * The risk that tuning is to meet.
     *
     * @param statistic which risk it is
     */
    public record Target(String parameter, double risk, String statistic) {}

    public ProjectionRequest {
        runs = List.copyOf(runs);
        scenarios = List.copyOf(scenarios);
        weights = List.copyOf(weights);
        procedures = List.copyOf(procedures);
        values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    }

    public Job job(SamplerOptions sampler) {
        JobKind kind = target == null ? JobKind.PROJECT : JobKind.TUNE;
        return new Job(
                kind,
                null,
                BuiltInSource.BUNDLED,
                List.of(),
                Settings.NONE,
                sampler,
                false,
                Map.of(),
                this,
                Study.NONE);
    }

    /** The same request, with each run at the place that a function gives. */
    public ProjectionRequest at(Function<Run, Path> place) {
        List<Run> placed =
                runs.stream().map(run -> new Run(run.name(), place.apply(run))).toList();
        return new ProjectionRequest(
                placed, scenarios, weights, procedures, values, years, replicates, allowUnconverged, target);
    }

    /** With its runs as seen from a folder, so that the folders can be moved together. */
    public ProjectionRequest relativeTo(Path folder) {
        return at(run -> {
            try {
                return folder.toRealPath()
                        .relativize(Objects.requireNonNull(run.path()).toRealPath());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }
}
