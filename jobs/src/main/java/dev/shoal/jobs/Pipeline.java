package dev.shoal.jobs;

import dev.shoal.autodiff.Lanes;
import dev.shoal.data.Fault;
import dev.shoal.data.Faults;
import dev.shoal.data.InputException;
import dev.shoal.jobs.core.Execution;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.core.Monitor;
import dev.shoal.jobs.core.Plan;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.files.Disk;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.jobs.source.CheckContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;

/** The one way from a job to its result: check it, make its run folder, run it. */
public final class Pipeline {

    private static final List<String> STOPPING = List.of("draws", "target_ess", "max_seconds");

    private Pipeline() {}

    /**
     * Reads the tables and builds the models, and does none of the work.
     *
     * @throws InputException if the job cannot be run
     */
    public static Plan<?> check(Job job, CheckContext context) {
        Set<String> told = new HashSet<>();
        CheckContext once = context.holding(job.request().problems()).telling(notice -> {
            if (told.add(notice)) {
                context.notice(notice);
            }
        });
        return job.request().plan(sampler(job, once), once);
    }

    /** Runs a job that does not {@link Job#samples sample}, and keeps nothing. */
    public static <R extends Result> R run(Plan<R> plan, Monitor monitor) throws IOException {
        if (plan.job().samples()) {
            throw new IllegalArgumentException("A job that samples needs a run folder");
        }
        try (Execution execution = Execution.open(plan.job().sampler(), monitor)) {
            return plan.run(null, execution);
        }
    }

    /**
     * Runs a job into a new run folder. If the input proves bad only now, the folder is taken away again.
     *
     * @throws CancellationException if the monitor asks for it; the run can then be resumed
     */
    public static <R extends Result> R run(Plan<R> plan, Path dir, Monitor monitor) throws IOException {
        boolean existed = Files.exists(dir);
        RunFolder folder = RunFolder.create(dir, plan);
        try {
            return finish(plan, folder, monitor);
        } catch (InputException e) {
            if (folder.drawsPerChain() == 0) {
                Disk.empty(dir);
                if (!existed) {
                    Files.delete(dir);
                }
            }
            throw e;
        }
    }

    /**
     * Writes a new run folder for {@link #resume} to run.
     *
     * @param split whether the job's parts, if it has any, get their folders now, so that others can run them first
     * @return those folders
     */
    public static List<Path> prepare(Plan<?> plan, Path dir, boolean split) throws IOException {
        RunFolder folder = RunFolder.create(dir, plan);
        List<Path> parts = new ArrayList<>();
        if (split) {
            for (Map.Entry<String, ? extends Plan<?>> part : plan.parts().entrySet()) {
                parts.add(folder.scenario(part.getKey(), part.getValue()).path());
            }
        }
        return parts;
    }

    /**
     * Goes on with the job of a run folder. The draws are those that one unbroken run would have given.
     *
     * @param changes a new stopping rule, and what to use of this machine; an earlier time limit no longer holds
     */
    public static Result resume(RunFolder folder, SamplerOptions changes, Monitor monitor) throws IOException {
        Job stored = StoredJob.read(folder);
        Faults faults = new Faults();
        changes.withoutMachine().given().stream()
                .filter(key -> !STOPPING.contains(key))
                .forEach(key -> faults.add(Fault.at(
                        "sampler." + key, key + " cannot change once a run has begun. Run the job again with it.")));
        faults.throwIfAny();
        Integer draws = changes.draws();
        if (draws != null && draws < folder.drawsPerChain()) {
            throw InputException.at(
                    "sampler.draws",
                    "The run already has " + folder.drawsPerChain() + " draws a chain, and draws counts those too."
                            + " Give a larger number than that, not " + draws + ".");
        }
        SamplerOptions kept = stored.sampler().without("max_seconds");
        SamplerOptions options = changes.over(changes.targetEss() == null ? kept : kept.without("draws"));
        return finish(check(stored.withSampler(options), CheckContext.SILENT), folder, monitor);
    }

    private static <R extends Result> R finish(Plan<R> plan, RunFolder folder, Monitor monitor) throws IOException {
        try (Execution execution = Execution.open(plan.job().sampler(), monitor)) {
            R result = plan.run(folder, execution);
            folder.finish(result);
            return result;
        }
    }

    /** The options as the job will use them. */
    private static SamplerOptions sampler(Job job, CheckContext context) {
        SamplerOptions options = job.sampler();
        Integer lanes = options.lanes();
        if (lanes != null && lanes > Lanes.available()) {
            context.notice("This machine has " + Figures.count(Lanes.available(), "lane") + ", not " + lanes
                    + ". The results are the same.");
        }
        if (job.samples()) {
            return options.resolved();
        }
        Faults faults = new Faults();
        for (String key : options.withoutMachine().without("seed").given()) {
            String finding = key + " steers the sampler, and has no effect on this " + job.kind() + ".";
            faults.add(job.request().unusedSamplerKey(key, finding));
        }
        faults.throwIfAny();
        return job.request().seeded(options, context);
    }
}
