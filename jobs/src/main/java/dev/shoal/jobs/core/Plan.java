package dev.shoal.jobs.core;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.data.Table;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.jobs.source.Stock;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A job whose input has been checked, ready to run. For one thread at a time. */
public abstract class Plan<R extends Result> implements RunFolder.Contents {
    private final Job job;
    private final List<Table> tables;

    protected Plan(ModelRequest resolved, SamplerOptions sampler, Stock stock) {
        this(resolved, sampler, stock.tables().all());
    }

    protected Plan(Request resolved, SamplerOptions sampler, List<Table> tables) {
        job = new Job(resolved, sampler);
        this.tables = tables;
    }

    /** The job with its seed, tables, options and priors spelt out. */
    public final Job job() {
        return job;
    }

    /** The jobs that this one is made of, by the names of their folders under scenarios/. */
    public Map<String, ? extends Plan<?>> parts() {
        return Map.of();
    }

    /** The folder may be null unless the job {@link Job#samples samples}. */
    public abstract R run(@Nullable RunFolder folder, Execution execution) throws IOException;

    @Override
    public final List<Table> tables() {
        return tables;
    }

    @Override
    public final Map<String, String> files() {
        return job.problem().map(problem -> problem.source().files()).orElse(Map.of());
    }

    /** Other runs are named as seen from the folder, so that the folders can be moved together. */
    @Override
    public final ObjectNode document(Path dir) {
        ObjectNode document = Json.object().put(Job.KIND_KEY, job.kind());
        job.withRuns(run -> relative(dir, Objects.requireNonNull(run.path())))
                .request()
                .write(document);
        ObjectNode sampler = job.sampler().withoutMachine().toJson();
        return document.<ObjectNode>set(SamplerOptions.KEY.name(), sampler.isEmpty() ? null : sampler)
                .removeNulls();
    }

    private static Path relative(Path dir, Path run) {
        try {
            return dir.toRealPath().relativize(run.toRealPath());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
