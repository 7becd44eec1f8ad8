package dev.shoal.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.core.Monitor;
import dev.shoal.jobs.core.Plan;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.export.Export;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.jobs.kinds.mode.ModeSummary;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.result.Warning;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.jobs.source.CheckContext;
import dev.shoal.jobs.source.Stock;
import dev.shoal.jobs.source.StockProblem;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs jobs for tests. Their JSON is written with single quotes, and may hold {@link String#formatted} fields. */
public final class Jobs {
    /** A fit of about a second, which does not converge. */
    public static final String BRIEF = "'sampler': {'seed': 7, 'chains': 5, 'warmup': 60, 'draws': 40}";

    private Jobs() {}

    public static Job of(String json, Object... fields) {
        byte[] text = json.formatted(fields).replace('\'', '"').getBytes(StandardCharsets.UTF_8);
        return JobDocument.read(Json.parse("The job", text), Path.of(""));
    }

    public static Plan<?> check(Job job) {
        return Pipeline.check(job, CheckContext.SILENT);
    }

    public static Stock stock(Job job) {
        return job.problem().orElseThrow().open(CheckContext.SILENT);
    }

    public static StockProblem problem(Job job) {
        return job.problem().orElseThrow().build(stock(job), CheckContext.SILENT);
    }

    public static List<String> notices(Job job) {
        List<String> notices = new ArrayList<>();
        Pipeline.check(job, CheckContext.of(notices::add));
        return notices;
    }

    /** The result of a job that keeps no draws. */
    public static <R extends Result> R run(Job job, Class<R> type) throws IOException {
        return type.cast(Pipeline.run(check(job), Monitor.NONE));
    }

    public static ModeSummary mode(String model, String scenario) throws IOException {
        return run(of("{'kind': 'mode', 'model': '%s', 'scenario': '%s'}", model, scenario), ModeSummary.class);
    }

    public static FitSummary fit(Job job, Path dir) throws IOException {
        return (FitSummary) Pipeline.run(check(job), dir, Monitor.NONE);
    }

    public static SamplerOptions sampler(String json) {
        return of("{'sampler': %s}", json).sampler();
    }

    /** The draws of the named variables, or of the usual ones. */
    public static String csv(Path run, String... variables) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        export(run, variables).writeTo(out);
        return out.toString(StandardCharsets.UTF_8);
    }

    public static Export export(Path run, String... variables) throws IOException {
        Export.Choice choice = new Export.Choice(List.of(variables), 1, null, false, Map.of());
        return Export.of(RunFolder.open(run), run.toString(), Export.Format.CSV, choice);
    }

    /** The codes of a result's warnings. */
    public static List<String> codes(Result result) {
        return result.warnings().stream().map(Warning::code).toList();
    }

    public static String warning(Result result, String code) {
        assertThat(codes(result)).contains(code);
        return result.warnings().get(codes(result).indexOf(code)).message();
    }

    /** Copies a folder to a place that does not exist yet. */
    public static Path copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.toList()) {
                Files.copy(file, to.resolve(from.relativize(file).toString()));
            }
        }
        return to;
    }
}
