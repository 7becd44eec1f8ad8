package dev.shoal.jobs.core;

import dev.shoal.jobs.JobKind;
import dev.shoal.jobs.Study;
import dev.shoal.jobs.kinds.calculation.Estimates;
import dev.shoal.jobs.kinds.compare.FitComparison;
import dev.shoal.jobs.kinds.compare.ModeComparison;
import dev.shoal.jobs.kinds.eval.Evaluation;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.jobs.kinds.mode.ModeSummary;
import dev.shoal.jobs.kinds.profile.Profile;
import dev.shoal.jobs.kinds.projection.Projection;
import dev.shoal.jobs.kinds.projection.ProjectionRequest;
import dev.shoal.jobs.kinds.reproduce.Reproduction;
import dev.shoal.jobs.kinds.retro.Retrospective;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.source.BuiltInSource;
import dev.shoal.jobs.source.ScenarioChoice;
import dev.shoal.jobs.source.Stock;
import dev.shoal.model.Settings;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a user asks for, from either door. {@link Pipeline#check} finds out whether it can be done.
 *
 * @param model null for a calculation, whose kind names it, and to reproduce every paper
 * @param scenarios several for a comparison, and else one at most; empty for the default
 * @param settings laid over each scenario's
 * @param posterior whether a comparison samples each scenario, or else finds its mode
 * @param at the parameters of an evaluation
 * @param projection null unless the kind is project or tune
 */
public record Job(
        JobKind kind,
        @Nullable String model,
        BuiltInSource stock,
        List<ScenarioChoice> scenarios,
        Settings settings,
        SamplerOptions sampler,
        boolean posterior,
        Map<String, Double> at,
        @Nullable ProjectionRequest projection,
        Study study) {

    public Job {
        scenarios = List.copyOf(scenarios);
        at = Collections.unmodifiableMap(new LinkedHashMap<>(at));
    }

    public Job withStudy(Study asked) {
        return new Job(kind, model, stock, scenarios, settings, sampler, posterior, at, projection, asked);
    }

    /** The same job, with each run that a projection names at the place that a function gives. */
    public Job withRuns(Function<String, Path> place) {
        return projection == null
                ? this
                : projection.at(run -> place.apply(run.name())).job(sampler);
    }

    /** The job that samples the posterior where this one finds modes. Any other job is returned as it is. */
    public Job sampled() {
        return switch (kind) {
            case MODE, PROFILE ->
                new Job(JobKind.FIT, model, stock, scenarios, settings, sampler, false, at, projection, Study.NONE);
            case COMPARE -> new Job(kind, model, stock, scenarios, settings, sampler, true, at, projection, study);
            default -> this;
        };
    }

    public Job withSampler(SamplerOptions options) {
        return new Job(kind, model, stock, scenarios, settings, options, posterior, at, projection, study);
    }

    /** Whether it leaves draws, and so needs a run folder. */
    public boolean samples() {
        return kind == JobKind.FIT || kind == JobKind.RETRO || (kind == JobKind.COMPARE && posterior);
    }

    public Class<? extends Result> resultType() {
        return switch (kind) {
            case FIT -> FitSummary.class;
            case MODE -> ModeSummary.class;
            case EVAL -> Evaluation.class;
            case COMPARE -> posterior ? FitComparison.class : ModeComparison.class;
            case RETRO -> Retrospective.class;
            case PROFILE -> Profile.class;
            case REPRODUCE -> Reproduction.class;
            case PROJECT, TUNE -> Projection.class;
            case SURVEY_BIAS, SURVEY_INDEX -> Estimates.class;
        };
    }

    /** The same job with nothing left to a default: it depends on no bundled table or scenario. */
    public Job resolved(Stock read, List<ScenarioChoice> speltOut) {
        return new Job(
                kind,
                read.modelId(),
                read.choice(),
                speltOut,
                Settings.NONE,
                sampler,
                posterior,
                at,
                projection,
                study);
    }
}
