package dev.shoal.jobs;

import dev.shoal.assessments.Models;
import dev.shoal.autodiff.Lanes;
import dev.shoal.data.Fault;
import dev.shoal.data.Faults;
import dev.shoal.data.InputException;
import dev.shoal.jobs.core.Execution;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.core.JobSize;
import dev.shoal.jobs.core.Monitor;
import dev.shoal.jobs.core.Plan;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.files.Disk;
import dev.shoal.jobs.kinds.calculation.CalculationPlan;
import dev.shoal.jobs.kinds.compare.ComparePlan;
import dev.shoal.jobs.kinds.eval.EvalPlan;
import dev.shoal.jobs.kinds.fit.FitPlan;
import dev.shoal.jobs.kinds.mode.ModePlan;
import dev.shoal.jobs.kinds.profile.ProfilePlan;
import dev.shoal.jobs.kinds.projection.ProjectionPlan;
import dev.shoal.jobs.kinds.reproduce.ReproducePlan;
import dev.shoal.jobs.kinds.retro.RetroPlan;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.jobs.source.BugsSource;
import dev.shoal.jobs.source.Stock;
import dev.shoal.jobs.source.StockProblem;
import dev.shoal.model.Memory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/** The one way from a job to its result: check it, make its run folder, run it. */
public final class Pipeline {
    private static final List<String> MACHINE = List.of("threads", "lanes");
    private static final List<String> STOPPING = List.of("draws", "target_ess", "max_seconds");

    private Pipeline() {}

    /**
     * Reads the tables and builds the models, and does none of the work.
     *
     * @param notices hears of whatever was interpreted, left out or has no effect
     * @throws InputException if the job cannot be run
     */
    public static Plan check(Job asked, Consumer<String> notices) {
        return check(asked, notices, Integer.MAX_VALUE, 1);
    }

    /**
     * The same within a service's limits.
     *
     * @param mostNodes of a model's graph, however much memory there is
     * @param jobsAtOnce that share the memory, those being checked included
     */
    public static Plan check(Job asked, Consumer<String> notices, int mostNodes, int jobsAtOnce) {
        int maxNodes = Math.min(mostNodes, Memory.nodes(jobsAtOnce, JobSize.problems(asked)));
        Set<String> told = new HashSet<>();
        Consumer<String> once = notice -> {
            if (told.add(notice)) {
                notices.accept(notice);
            }
        };
        refuseWhatDoesNotApply(asked);
        Job job = asked.withSampler(sampler(asked, once));
        return switch (job.kind()) {
            case FIT ->
                new FitPlan(
                        job,
                        StockProblem.of(stock(job, once, maxNodes), job, once).requireStart());
            case MODE ->
                new ModePlan(
                        job,
                        StockProblem.of(stock(job, once, maxNodes), job, once).requireStart());
            case EVAL -> new EvalPlan(job, StockProblem.of(stock(job, once, maxNodes), job, once));
            case COMPARE -> ComparePlan.of(job, stock(job, once, maxNodes), once);
            case RETRO -> RetroPlan.of(job, stock(job, once, maxNodes), once);
            case PROFILE -> ProfilePlan.of(job, stock(job, once, maxNodes), once);
            case REPRODUCE -> new ReproducePlan(job);
            case PROJECT, TUNE -> ProjectionPlan.of(job, once);
            case SURVEY_BIAS, SURVEY_INDEX -> CalculationPlan.of(job, stock(job, once, maxNodes), once);
        };
    }

    /** Runs a job that does not {@link Job#samples sample}, and keeps nothing. */
    public static Result run(Plan plan, Monitor monitor) throws IOException {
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
    public static Result run(Plan plan, Path dir, Monitor monitor) throws IOException {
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
    public static List<Path> prepare(Plan plan, Path dir, boolean split) throws IOException {
        RunFolder folder = RunFolder.create(dir, plan);
        List<Path> parts = new ArrayList<>();
        if (split) {
            for (Map.Entry<String, ? extends Plan> part : plan.parts().entrySet()) {
                parts.add(folder.scenario(part.getKey(), part.getValue()).path());
            }
        }
        return parts;
    }

    /**
     * Goes on with the job of a run folder. The draws are those that one sitting would have given.
     *
     * @param changes a new stopping rule, and what to use of this machine; an earlier time limit no longer holds
     */
    public static Result resume(RunFolder folder, SamplerOptions changes, Monitor monitor) throws IOException {
        Job stored = folder.job();
        Faults faults = new Faults();
        changes.given().stream()
                .filter(key -> !MACHINE.contains(key) && !STOPPING.contains(key))
                .forEach(key -> faults.add(Fault.at(
                        "sampler." + key, key + " cannot change once a run has begun. Run the job again with it.")));
        faults.throwIfAny();
        Integer draws = changes.draws();
        if (draws != null && draws < folder.drawsPerChain()) {
            throw Study.refusal(
                    "sampler.draws",
                    "The run already has " + folder.drawsPerChain() + " draws a chain, and draws counts those too."
                            + " Give a larger number than that, not " + draws + ".");
        }
        SamplerOptions kept = stored.sampler().without("max_seconds");
        SamplerOptions options = changes.over(changes.targetEss() == null ? kept : kept.without("draws"));
        return finish(check(stored.withSampler(options), notice -> {}), folder, monitor);
    }

    static Result finish(Plan plan, RunFolder folder, Monitor monitor) throws IOException {
        try (Execution execution = Execution.open(plan.job().sampler(), monitor)) {
            Result result = plan.run(folder, execution);
            folder.finish(result);
            return result;
        }
    }

    public static Stock stock(Job job, Consumer<String> notices) {
        return stock(job, notices, Integer.MAX_VALUE);
    }

    private static Stock stock(Job job, Consumer<String> notices, int maxNodes) {
        if (BugsSource.describes(job)) {
            return BugsSource.stock(job, maxNodes, notices);
        }
        String id = job.kind().isCalculation() ? job.kind().label() : job.model();
        if (id == null) {
            List<String> known =
                    Models.all().stream().map(each -> each.declaration().id()).toList();
            throw new InputException("The job needs a model, one of " + String.join(", ", known) + ".");
        }
        return Stock.read(Models.named(id), job.stock(), notices).limitedTo(maxNodes);
    }

    private static void refuseWhatDoesNotApply(Job job) {
        Faults faults = new Faults();
        JobKind kind = job.kind();
        if (kind != JobKind.COMPARE && job.scenarios().size() > 1) {
            faults.add(kind.label() + " takes one scenario. To set several side by side, use compare.");
        }
        if (kind != JobKind.COMPARE && job.posterior()) {
            faults.add("posterior belongs to a job of kind compare, not " + kind.label() + ".");
        }
        if (kind != JobKind.EVAL && !job.at().isEmpty()) {
            faults.add("at belongs to a job of kind eval, not " + kind.label() + ".");
        }
        BugsSource.refuseWhatDoesNotApply(job, faults);
        job.study().refuseWhatDoesNotApply(kind, faults);
        if (kind.isCalculation() && job.model() != null && !job.model().equals(kind.label())) {
            faults.add("A job of kind " + kind.label() + " takes no model.");
        }
        if (!job.samples()) {
            String cure = kind == JobKind.COMPARE ? "Leave it out, or add posterior." : "Leave it out.";
            job.sampler().given().stream()
                    .filter(key -> !MACHINE.contains(key) && !key.equals("seed"))
                    .forEach(key -> faults.add(Fault.at(
                            kind == JobKind.COMPARE ? "posterior" : "sampler." + key,
                            key + " steers the sampler, and has no effect on this " + kind.label() + ". " + cure)));
        }
        faults.throwIfAny();
    }

    /** The options with a seed where the job uses one, and else without. */
    private static SamplerOptions sampler(Job job, Consumer<String> notices) {
        SamplerOptions options = job.sampler();
        Integer lanes = options.lanes();
        if (lanes != null && lanes > Lanes.available()) {
            notices.accept("This machine has " + Figures.count(Lanes.available(), "lane") + ", not " + lanes
                    + ". The results are the same.");
        }
        if (job.samples()) {
            return options.resolved();
        }
        if (job.kind().isCalculation() || job.kind() == JobKind.EVAL) {
            options.given().stream()
                    .filter(MACHINE::contains)
                    .forEach(key ->
                            notices.accept(key + " has no effect: " + job.kind().label() + " runs on one thread."));
        }
        if (job.kind().isCalculation() || job.projection() != null) {
            return options.orRandomSeed();
        }
        if (job.kind() == JobKind.REPRODUCE) {
            // A verdict should not change from one call to the next.
            return options.orSeed(1);
        }
        if (options.seed() != null) {
            notices.accept("The seed has no effect: this " + job.kind().label() + " gives the same result every time.");
        }
        return options.without("seed");
    }
}
