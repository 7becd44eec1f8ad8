package dev.shoal.jobs.kinds.fit;

import dev.shoal.autodiff.Lanes;
import dev.shoal.chains.Convergence;
import dev.shoal.chains.DrawStore;
import dev.shoal.chains.Draws;
import dev.shoal.chains.Summaries;
import dev.shoal.chains.UnknownVariableException;
import dev.shoal.chains.VariableSummary;
import dev.shoal.chains.Variables;
import dev.shoal.chains.export.Provenance;
import dev.shoal.data.Fault;
import dev.shoal.data.InputException;
import dev.shoal.jobs.core.Execution;
import dev.shoal.jobs.core.ModelWarnings;
import dev.shoal.jobs.core.Monitor;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.result.Advice;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.result.Warning;
import dev.shoal.jobs.run.RunAdvice;
import dev.shoal.jobs.run.RunDraws;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.jobs.source.CheckContext;
import dev.shoal.jobs.source.ProblemChoice;
import dev.shoal.jobs.source.StockProblem;
import dev.shoal.model.Output;
import dev.shoal.model.Problem;
import dev.shoal.sampler.Algorithm;
import dev.shoal.sampler.SamplerSettings;
import dev.shoal.sampler.ensemble.RunStatistics;
import dev.shoal.sampler.rounds.Sampling;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The draws of a fit as they stand, finished or not, with the model that gives them meaning. */
public final class FittedRun {

    private final StockProblem subject;
    private final SamplerOptions options;
    private final RunFolder.SamplingState sampling;
    private final DrawStore store;
    private final RunDraws draws;
    private final List<String> monitored;

    FittedRun(StockProblem subject, SamplerOptions options, RunFolder folder, DrawStore store, int lanes) {
        monitored = monitored(subject, store, folder);
        this.subject = subject;
        this.options = options;
        this.store = store;
        sampling = folder.samplingState();
        draws = new RunDraws(subject.problem(), store.draws(), seed(), lanes);
    }

    /** Reads without locking or writing anything. A folder that holds no fit is an {@link InputException}. */
    public static FittedRun open(RunFolder folder) throws IOException {
        return open(folder, Lanes.available());
    }

    /** The same, computing what is not stored in at most so many lanes. */
    public static FittedRun open(RunFolder folder, int lanes) throws IOException {
        if (!FitRequest.KIND.made(folder)) {
            throw folder.samples()
                    ? InputException.at(
                            "scenario",
                            "This run holds several fits, each with its own draws. Name one of "
                                    + String.join(", ", folder.scenarios()) + " as the scenario.")
                    : new InputException(
                            "This run is a job of kind " + folder.kind() + ", which has no draws. A fit has them.");
        }
        if (folder.drawsPerChain() == 0) {
            throw RunAdvice.unfinished("The run has no draws yet.", folder);
        }
        ProblemChoice problem = folder.read(ProblemChoice::read);
        StockProblem subject = problem.build(problem.open(CheckContext.SILENT), CheckContext.SILENT);
        try (DrawStore store = DrawStore.openToRead(folder.path())) {
            return new FittedRun(subject, SamplerOptions.of(folder).resolved(), folder, store, lanes);
        }
    }

    /** Whether the fit in a folder has finished, and has converged. */
    public static boolean converged(RunFolder folder) {
        return folder.result(FitSummary.class).map(Result::converged).orElse(false);
    }

    /** For a fit that has not finished, or has not converged. */
    public static List<Advice> toConverge(RunFolder folder) {
        return folder.result(FitSummary.class)
                .map(Result::warnings)
                .map(warnings -> warnings.stream()
                        .filter(warning -> warning.code().equals(Warning.NOT_CONVERGED))
                        .flatMap(warning -> warning.advice().stream())
                        .toList())
                .orElse(List.of(Advice.GO_ON));
    }

    /** The variables that decide convergence: all that were stored, but for the sampler's own statistics. */
    static List<String> monitored(StockProblem subject, DrawStore store, RunFolder folder) {
        List<String> stored = store.draws().variables().stream()
                .filter(name -> !name.endsWith("__"))
                .toList();
        if (Collections.indexOfSubList(stored, subject.estimated()) != 0
                || !Set.copyOf(subject.problem().variables()).containsAll(stored)) {
            throw mismatch(folder);
        }
        return stored;
    }

    public static InputException mismatch(RunFolder folder) {
        return RunAdvice.refusal(
                Fault.of("The draws in " + folder.path() + " do not fit its model as this Shoal defines it. Open the"
                        + " run with the Shoal that its run.json names, or run its job again."),
                folder,
                List.of(new Advice(Advice.Action.RERUN, "Run the job again", null, null)));
    }

    public StockProblem subject() {
        return subject;
    }

    public long seed() {
        return options.settings().seed();
    }

    public Problem problem() {
        return subject.problem();
    }

    /** All of the problem's variables, and then the sampler's own statistics. */
    public Draws draws() {
        return draws;
    }

    /** The places in {@link #draws} of the named variables; with no names, of those that a summary lists. */
    public int[] select(List<String> names) {
        try {
            return Variables.select(
                    draws.variables(), names.isEmpty() ? problem().usualVariables() : names);
        } catch (UnknownVariableException e) {
            throw new InputException(String.valueOf(e.getMessage()));
        }
    }

    /** How the draws were made, for the formats that state it. */
    public Provenance provenance() {
        SamplerSettings settings = options.settings();
        RunStatistics tally = Sampling.tally(store).orElseThrow();
        Provenance.Nuts nuts = settings.algorithm() == Algorithm.NUTS
                ? new Provenance.Nuts(
                        Algorithm.MAX_DEPTH,
                        tally.stepSize(),
                        Sampling.inverseMass(store).orElseThrow())
                : null;
        return new Provenance(subject.stock().modelId(), seed(), tally.warmup(), tally.thin(), nuts);
    }

    /** Reads every draw against its checksum. */
    public void verify() {
        store.verify();
    }

    /** The summary of the named variables, or of the usual ones. The verdict does not depend on the choice. */
    public FitSummary summary(List<String> variables) {
        try (Execution execution = Execution.open(SamplerOptions.NONE, Monitor.NONE)) {
            return summary(variables, execution.workers().pool());
        }
    }

    private Convergence verdict(List<VariableSummary> rows, Set<String> parameters, RunStatistics tally) {
        Function<Set<String>, Convergence> judge = mustMove ->
                Convergence.of(rows, mustMove, options.rule().targetEss(), tally.divergences(), tally.transitions());
        Convergence verdict = judge.apply(parameters);
        // Only then is it worth building the posterior, which tells whether it could have moved.
        return verdict.failed().contains(Convergence.Criterion.NEVER_MOVED)
                ? judge.apply(Sampling.movable(
                        subject.estimated(), problem().posterior().parameters()))
                : verdict;
    }

    public FitSummary summary(List<String> variables, ForkJoinPool pool) {
        RunStatistics tally = Sampling.tally(store).orElseThrow();
        Set<String> parameters = Set.copyOf(subject.estimated());
        int[] listed = select(variables);
        int[] judged = select(monitored);
        int[] needed = IntStream.concat(IntStream.of(listed), IntStream.of(judged))
                .distinct()
                .toArray();
        Map<String, VariableSummary> byName = new HashMap<>();
        Summaries.of(draws, needed, pool).forEach(summary -> byName.put(summary.variable(), summary));
        Function<int[], List<VariableSummary>> rows = places -> IntStream.of(places)
                .mapToObj(place ->
                        Objects.requireNonNull(byName.get(draws.variables().get(place))))
                .toList();
        double targetEss = options.rule().targetEss();
        Map<Boolean, List<VariableSummary>> counts = rows.apply(judged).stream()
                .collect(Collectors.partitioningBy(
                        row -> !problem().monitorsAnything() || Sampling.isJudged(row, parameters)));
        Convergence verdict = verdict(counts.getOrDefault(true, List.of()), parameters, tally);
        FitSummary.Sampler sampler = sampler(tally);
        SamplerAdvice advice =
                new SamplerAdvice(verdict, sampler, options, subject.stock().traits());
        List<Warning> warnings = new SamplerWarnings(draws, advice).all(tally.optima());
        if (tally.restartDraw() > 0) {
            warnings.add(SamplerWarnings.restarted(tally.restartDraw()));
        }
        warnings.addAll(ModelWarnings.inDraws(subject, draws, rows.apply(Arrays.copyOf(judged, parameters.size()))));
        ModelWarnings.notFinite(counts.getOrDefault(false, List.of())).ifPresent(warnings::add);
        return new FitSummary(
                subject.stock().modelId(),
                subject.scenario(),
                subject.stock().description(),
                seed(),
                verdict.converged(),
                List.copyOf(warnings),
                new FitSummary.Worst(
                        value(verdict.worstRhat()),
                        value(verdict.leastEssBulk()),
                        value(verdict.leastEssTail()),
                        targetEss),
                sampler,
                subject.headlines(),
                problem().settings().options(),
                subject.priors(),
                rows.apply(listed).stream()
                        .map(row -> row(row, parameters.contains(row.variable())))
                        .toList());
    }

    private FitSummary.Sampler sampler(RunStatistics tally) {
        return new FitSummary.Sampler(
                options.settings().algorithm().label(),
                draws.chains(),
                draws.drawsPerChain(),
                tally.warmup(),
                tally.thin(),
                sampling.lanes(),
                sampling.threads(),
                tally.evaluations(),
                tally.transitions(),
                tally.divergences(),
                tally.depthHits(),
                tally.stepSize(),
                tally.targetAccept(),
                sampling.seconds(),
                sampling.ending());
    }

    private static double value(Optional<Convergence.Extreme> extreme) {
        return extreme.map(Convergence.Extreme::value).orElse(Double.NaN);
    }

    private FitSummary.Variable row(VariableSummary of, boolean parameter) {
        // The draws always have a mean and an sd, even where the posterior has none for them to estimate.
        boolean noMoments = problem()
                .declaration()
                .output(of.variable())
                .filter(Output::heavyTailed)
                .isPresent();
        return new FitSummary.Variable(
                of.variable(),
                parameter ? "parameter" : "derived",
                noMoments ? Double.NaN : of.mean(),
                noMoments ? Double.NaN : of.sd(),
                of.q5(),
                of.q50(),
                of.q95(),
                noMoments ? Double.NaN : of.mcseMean(),
                of.mcseQ5(),
                of.mcseQ50(),
                of.mcseQ95(),
                of.essBulk(),
                of.essTail(),
                of.rhat());
    }
}
