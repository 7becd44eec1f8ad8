package dev.shoal.jobs.kinds.compare;

import dev.shoal.data.Fault;
import dev.shoal.data.Faults;
import dev.shoal.data.InputException;
import dev.shoal.jobs.JobKind;
import dev.shoal.jobs.Study;
import dev.shoal.jobs.checks.CrossValidation;
import dev.shoal.jobs.checks.Loo;
import dev.shoal.jobs.checks.LooRank;
import dev.shoal.jobs.checks.RunChecks;
import dev.shoal.jobs.core.Execution;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.core.Plan;
import dev.shoal.jobs.kinds.fit.FitPlan;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.jobs.kinds.fit.FittedRun;
import dev.shoal.jobs.kinds.mode.ModePlan;
import dev.shoal.jobs.kinds.mode.ModeSummary;
import dev.shoal.jobs.result.Advice;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.result.Warning;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.jobs.source.ScenarioChoice;
import dev.shoal.jobs.source.Stock;
import dev.shoal.jobs.source.StockProblem;
import dev.shoal.model.BundledStock;
import dev.shoal.model.Settings;
import dev.shoal.sampler.Progress;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Sets scenarios side by side. Each gives what it would as a job of its own. */
public final class ComparePlan extends Plan {
    private final Stock stock;
    private final List<StockProblem> cases;

    private ComparePlan(Job job, Stock stock, List<StockProblem> cases) {
        super(
                job.resolved(stock, cases.stream().map(StockProblem::speltOut).toList()),
                stock.tables().all());
        this.stock = stock;
        this.cases = cases;
    }

    public static ComparePlan of(Job job, Stock stock, Consumer<String> notices) {
        boolean named = !job.scenarios().isEmpty();
        if (stock.own() && !named) {
            throw Study.refusal(
                    "scenarios",
                    "The bundled scenarios were written for the bundled stock. To try some on yours, name them"
                            + " as the scenarios; or list your own in a job.");
        }
        List<ScenarioChoice> variants = named
                ? job.scenarios()
                : new BundledStock(stock.analysis())
                        .scenarios().stream()
                                .map(each -> ScenarioChoice.bundled(each.name()))
                                .toList();
        requireDistinctNames(variants);
        List<StockProblem> cases = new ArrayList<>();
        Map<String, InputException> refused = new LinkedHashMap<>();
        Map<String, List<String>> noticed = new LinkedHashMap<>();
        for (ScenarioChoice variant : variants) {
            try {
                List<String> own = new ArrayList<>();
                StockProblem each = StockProblem.of(stock, variant, job.settings(), own::add)
                        .requireStart();
                cases.add(each);
                own.stream()
                        .distinct()
                        .forEach(notice -> noticed.computeIfAbsent(notice, key -> new ArrayList<>())
                                .add(each.scenario()));
            } catch (InputException e) {
                refused.put(variant.name(), e);
            }
        }
        if (cases.isEmpty()) {
            // The likeliest cause is one that they all share.
            throw refused.values().iterator().next();
        }
        noticed.forEach((notice, names) -> notices.accept(
                names.size() == cases.size() || notice.startsWith("Scenario ")
                        ? notice
                        : (names.size() == 1 ? "Scenario " : "Scenarios ") + String.join(", ", names) + ": " + notice));
        Faults faults = new Faults();
        refused.forEach((name, e) -> {
            String cause = e.faults().stream().map(Fault::describe).collect(Collectors.joining(" "));
            if (named) {
                faults.add("Scenario " + name + ": " + cause);
            } else {
                notices.accept("Scenario " + name + " is left out: " + cause);
            }
        });
        faults.throwIfAny();
        CommonSettings.of(stock, variants, job.settings()).check(notices);
        return new ComparePlan(job, stock, cases);
    }

    private static void requireDistinctNames(List<ScenarioChoice> variants) {
        Set<String> seen = new HashSet<>();
        for (ScenarioChoice variant : variants) {
            String name = variant.name();
            if (name == null) {
                throw new InputException("Each scenario of a comparison needs a name.");
            }
            // Some file systems take folders that differ only in case for one.
            if (!seen.add(name.toLowerCase(Locale.ROOT))) {
                throw new InputException("The scenario " + name + " is listed twice. Keep one, or rename the other.");
            }
        }
    }

    @Override
    public Result run(@Nullable RunFolder folder, Execution execution) throws IOException {
        return job().posterior() ? posteriors(Objects.requireNonNull(folder), execution) : modes(folder, execution);
    }

    @Override
    public Map<String, Plan> parts() {
        Job part = part(job(), job().posterior() ? JobKind.FIT : JobKind.MODE);
        Map<String, Plan> parts = new LinkedHashMap<>();
        cases.forEach(each ->
                parts.put(each.scenario(), job().posterior() ? new FitPlan(part, each) : new ModePlan(part, each)));
        return parts;
    }

    /** What the parts of a job have in common. Each adds its own case. */
    public static Job part(Job whole, JobKind kind) {
        return new Job(
                kind,
                whole.model(),
                whole.stock(),
                List.of(),
                Settings.NONE,
                whole.sampler(),
                false,
                Map.of(),
                null,
                Study.NONE);
    }

    /** All at once, since compiling a scenario's tapes keeps only one thread busy. */
    private ModeComparison modes(@Nullable RunFolder folder, Execution execution) {
        Execution quiet = execution.quiet();
        List<CompletableFuture<ModeSummary>> searches = cases.stream()
                .map(each -> CompletableFuture.supplyAsync(
                        () -> found(folder, each).orElseGet(() -> ModePlan.find(each, quiet)),
                        execution.workers().pool()))
                .toList();
        List<ModeSummary> modes = new ArrayList<>();
        for (CompletableFuture<ModeSummary> search : searches) {
            execution.progress(
                    new Progress(Progress.Stage.SEARCH, modes.size(), cases.size(), Double.NaN, Double.NaN, 0));
            try {
                modes.add(search.join());
            } catch (CompletionException e) {
                throw e.getCause() instanceof RuntimeException cause ? cause : e;
            }
        }
        return new ModeComparison(
                stock.modelId(),
                stock.description(),
                modes.stream().allMatch(Result::converged),
                warnings(cases, modes),
                modes);
    }

    /** The mode of a scenario that has been run as a job of its own. */
    private static Optional<ModeSummary> found(@Nullable RunFolder folder, StockProblem each) {
        String name = Objects.requireNonNull(each.scenario());
        return folder == null || !folder.scenarios().contains(name)
                ? Optional.empty()
                : folder.scenario(name).result().map(ModeSummary.class::cast);
    }

    private FitComparison posteriors(RunFolder folder, Execution execution) throws IOException {
        List<FitSummary> fits = fitParts(folder, execution);
        return new FitComparison(
                stock.modelId(),
                stock.description(),
                job().sampler().settings().seed(),
                fits.stream().allMatch(Result::converged),
                warnings(cases, fits),
                fits,
                crossValidation(folder, execution));
    }

    private List<LooRank> crossValidation(RunFolder folder, Execution execution) throws IOException {
        Map<String, Loo> scenarios = new LinkedHashMap<>();
        for (StockProblem each : cases) {
            execution.stopIfCancelled();
            String name = Objects.requireNonNull(each.scenario());
            FittedRun run = FittedRun.open(folder.scenario(name));
            CrossValidation.of(run.problem().display().dataSets(), RunChecks.sample(run))
                    .ifPresent(loo -> scenarios.put(name, loo));
        }
        return CrossValidation.rank(scenarios);
    }

    /** Each warning once, led by the scenarios that have it, and with advice for the job as a whole. */
    public static List<Warning> warnings(List<StockProblem> cases, List<? extends Result> results) {
        UnaryOperator<Advice> forAll = forAll(results);
        Map<Warning, List<String>> scenarios = new LinkedHashMap<>();
        for (int i = 0; i < results.size(); i++) {
            for (Warning warning : results.get(i).warnings()) {
                scenarios
                        .computeIfAbsent(warning.withAdvice(forAll), key -> new ArrayList<>())
                        .add(cases.get(i).scenario());
            }
        }
        return scenarios.entrySet().stream()
                .map(entry -> entry.getKey().about(String.join(", ", entry.getValue())))
                .toList();
    }

    /** A number of draws holds for every fit, so it must be one that each can go on to. */
    private static UnaryOperator<Advice> forAll(List<? extends Result> results) {
        int draws = results.stream()
                .flatMapToInt(result -> IntStream.concat(
                        IntStream.of(
                                result instanceof FitSummary fit ? fit.sampler().draws() : 0),
                        result.warnings().stream()
                                .flatMap(warning -> warning.advice().stream())
                                .filter(advice -> Advice.DRAWS.equals(advice.field()))
                                .mapToInt(advice ->
                                        Objects.requireNonNull(advice.value()).asInt())))
                .max()
                .orElse(0);
        return advice -> advice.equals(Advice.FIT)
                ? Advice.FIT_EACH
                : Advice.DRAWS.equals(advice.field()) ? Advice.extend(draws) : advice;
    }
}
