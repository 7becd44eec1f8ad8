package dev.shoal.bench;

import dev.shoal.jobs.JobDocument;
import dev.shoal.jobs.Pipeline;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.core.Monitor;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.source.CheckContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Closed-loop simulation through the pipeline that both doors use: from opening the fit to the finished result. */
final class Projections {
    private static final int WARM_UPS = 5;
    private static final String RULE = "'procedure': 'hockey-stick', 'seed': 1";

    private Projections() {}

    static void measure() throws IOException, InterruptedException {
        Table table = new Table("Seconds for 10,000 replicates of 20 years, warm", "case", "project", "tune");
        for (Case subject : Case.values()) {
            try (Scratch scratch = new Scratch()) {
                Path run = fit(subject, scratch);
                // A target that every case can meet, however depleted it is today.
                String tune = "'kind': 'tune', 'parameter': 'fraction', 'risk': 0.3, " + RULE
                        + ", 'options': {'risk_reference': 'last', 'risk_fraction': 0.2}";
                table.row(
                        subject.label(),
                        seconds(run, "'kind': 'project', 'parameters': {'fraction': 0.1}, " + RULE),
                        seconds(run, tune));
            }
        }
        Table memory = new Table(
                "Replicates of " + Case.ANCHOVY.label() + " within a 256 MB heap",
                "replicates",
                "seconds",
                "resident MB");
        try (Scratch scratch = new Scratch()) {
            String run = fit(Case.ANCHOVY, scratch).toString();
            for (String replicates : List.of("10000", "100000", "1000000")) {
                Commands.Usage usage = Commands.shoal(
                        scratch,
                        "-Xmx256m",
                        List.of("project", run, "--procedure", "two-stage", "--replicates", replicates));
                memory.row(replicates, usage.seconds(), usage.megabytes());
            }
        }
    }

    private static Path fit(Case subject, Scratch scratch) throws IOException {
        Job job = JobDocument.read(Json.parse("The job", subject.job("'seed': 1")));
        Pipeline.run(Pipeline.check(job, CheckContext.SILENT), scratch.path("run"), Monitor.NONE);
        return scratch.path("run");
    }

    /** The members of the job have single quotes. */
    private static Spread seconds(Path run, String members) throws IOException {
        Path file = run.resolveSibling("job.json");
        Files.writeString(file, ("{'runs': ['" + run.getFileName() + "'], " + members + "}").replace('\'', '"'));
        List<Double> seconds = new ArrayList<>();
        for (int repeat = 0; repeat < WARM_UPS + Samplers.SEEDS; repeat++) {
            long began = System.nanoTime();
            Result result = Pipeline.run(Pipeline.check(JobDocument.read(file), CheckContext.SILENT), Monitor.NONE);
            seconds.add((System.nanoTime() - began) / 1e9);
            if (!result.converged()) {
                throw new IllegalStateException(members + " failed: " + result.warnings());
            }
        }
        return Spread.of(seconds.subList(WARM_UPS, seconds.size()), each -> each);
    }
}
