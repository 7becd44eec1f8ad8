package dev.shoal.cli;

import dev.shoal.chains.AtomicFiles;
import dev.shoal.jobs.Pipeline;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.core.Plan;
import dev.shoal.jobs.files.Disk;
import dev.shoal.jobs.kinds.fit.FitRequest;
import dev.shoal.jobs.source.CheckContext;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that describes a job and sends it down the pipeline. */
abstract class JobCommand extends ResultCommand {
    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT);

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "A new or empty run folder (default: under runs/ if there are draws, else none).")
    @Nullable
    Path out;

    @Mixin
    SamplerFlags.Machine machine = new SamplerFlags.Machine();

    abstract Job job();

    @Override
    final int run(Console console) throws IOException {
        Job job = job();
        Plan<?> plan = Pipeline.check(job.withSampler(machine.over(job.sampler())), CheckContext.of(console::notice));
        if (out == null && !job.samples()) {
            return perform(console, null, monitor -> Pipeline.run(plan, monitor));
        }
        Path folder = out != null ? out : newFolder(plan.job());
        return perform(console, folder, monitor -> Pipeline.run(plan, folder, monitor));
    }

    /** Makes a folder such as runs/anchovy-base-20240131-120000, with a number after it if that is taken. */
    private static Path newFolder(Job job) {
        String scenario = job.request() instanceof FitRequest ? job.scenario() : job.kind();
        String name = job.model() + (scenario == null ? "" : "-" + scenario) + "-"
                + STAMP.format(LocalDateTime.now(ZoneId.systemDefault()));
        Path runs = Path.of("runs");
        try {
            AtomicFiles.createFolder(runs);
            for (int attempt = 1; ; attempt++) {
                try {
                    return Files.createDirectory(runs.resolve(attempt == 1 ? name : name + "-" + attempt));
                } catch (FileAlreadyExistsException e) {
                    // Another job began in the same second.
                }
            }
        } catch (IOException e) {
            throw Disk.refusal("Without --out the run goes under runs, where no folder can be made", runs, e);
        }
    }
}
