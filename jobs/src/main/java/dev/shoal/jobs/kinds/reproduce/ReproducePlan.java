package dev.shoal.jobs.kinds.reproduce;

import dev.shoal.assessments.Models;
import dev.shoal.data.InputException;
import dev.shoal.jobs.JobKind;
import dev.shoal.jobs.Pipeline;
import dev.shoal.jobs.Study;
import dev.shoal.jobs.core.Execution;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.core.Plan;
import dev.shoal.jobs.files.Disk;
import dev.shoal.jobs.kinds.calculation.Estimates;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.jobs.kinds.fit.FittedRun;
import dev.shoal.jobs.kinds.mode.ModeSummary;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.result.Warning;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.jobs.source.BuiltInSource;
import dev.shoal.jobs.source.ScenarioChoice;
import dev.shoal.model.Analysis;
import dev.shoal.model.BundledStock;
import dev.shoal.model.Published;
import dev.shoal.model.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Computes afresh each figure that the papers print, and holds it against theirs. */
public final class ReproducePlan extends Plan {
    /** The warnings that bear on whether a figure can be trusted; the rest are about the papers' models. */
    private static final Set<String> RELEVANT = Set.of("not_converged", "no_standard_errors");

    private final Map<Origin, List<Published>> sources = new LinkedHashMap<>();

    /** One job that yields figures. */
    private record Origin(Analysis analysis, String scenario, JobKind kind) {
        String name() {
            return analysis.declaration().id() + " " + scenario;
        }
    }

    public ReproducePlan(Job job) {
        this(job, analysis -> new BundledStock(analysis).published());
    }

    public ReproducePlan(Job job, Function<Analysis, List<Published>> figures) {
        super(job, List.of());
        if (!job.stock().equals(BuiltInSource.BUNDLED)
                || !job.scenarios().isEmpty()
                || !job.settings().equals(Settings.NONE)) {
            throw new InputException(
                    "reproduce runs the papers as they are, so it takes no tables, scenario, options or priors.");
        }
        String model = job.model();
        for (Analysis analysis : model == null ? Models.all() : List.of(Models.named(model))) {
            for (Published figure : figures.apply(analysis)) {
                JobKind kind = switch (figure.statistic()) {
                    case MODE, STANDARD_ERROR -> JobKind.MODE;
                    case MEAN, SD, Q5, Q50, Q95 -> JobKind.FIT;
                    case ESTIMATE -> JobKind.named(analysis.declaration().id());
                };
                sources.computeIfAbsent(new Origin(analysis, figure.scenario(), kind), key -> new ArrayList<>())
                        .add(figure);
            }
        }
        if (sources.isEmpty()) {
            throw new InputException(model + " has no published figures that can be computed from its bundled tables.");
        }
    }

    @Override
    public Reproduction run(@Nullable RunFolder folder, Execution execution) throws IOException {
        List<Reproduction.Figure> figures = new ArrayList<>();
        List<Warning> warnings = new ArrayList<>();
        boolean converged = true;
        int done = 0;
        for (Map.Entry<Origin, List<Published>> entry : sources.entrySet()) {
            Origin source = entry.getKey();
            Result result = compute(source, entry.getValue(), execution.part(source.name(), done++, sources.size()));
            entry.getValue().forEach(published -> figures.add(judge(source, published, fresh(result, published))));
            result.warnings().stream()
                    .filter(warning -> RELEVANT.contains(warning.code()))
                    .forEach(warning -> warnings.add(warning.about(source.name())));
            converged &= result.converged();
        }
        return new Reproduction(Objects.requireNonNull(job().sampler().seed()), converged, warnings, figures);
    }

    private Result compute(Origin source, List<Published> figures, Execution execution) throws IOException {
        Job job = new Job(
                source.kind(),
                source.analysis().declaration().id(),
                BuiltInSource.BUNDLED,
                List.of(ScenarioChoice.bundled(source.scenario())),
                Settings.NONE,
                job().sampler(),
                false,
                Map.of(),
                null,
                Study.NONE);
        Plan plan = Pipeline.check(job, notice -> {});
        if (!job.samples()) {
            return plan.run(null, execution);
        }
        Path scratch = Files.createTempDirectory("shoal-reproduce");
        try {
            RunFolder folder = RunFolder.create(scratch, plan);
            plan.run(folder, execution);
            FittedRun run = FittedRun.open(folder);
            List<String> wanted = figures.stream()
                    .map(Published::variable)
                    .filter(run.draws().variables()::contains)
                    .toList();
            return run.summary(wanted, execution.workers().pool());
        } finally {
            Disk.empty(scratch);
            Files.delete(scratch);
        }
    }

    /** NaN if Shoal has no such figure. */
    private static double fresh(Result result, Published figure) {
        String name = figure.variable();
        Function<Function<FitSummary.Variable, Double>, Optional<Double>> posterior =
                statistic -> ((FitSummary) result).variable(name).map(statistic);
        Optional<Double> value = switch (figure.statistic()) {
            case MODE -> ((ModeSummary) result).value(name);
            case STANDARD_ERROR ->
                Optional.ofNullable(((ModeSummary) result).standardErrors().get(name));
            case MEAN -> posterior.apply(FitSummary.Variable::mean);
            case SD -> posterior.apply(FitSummary.Variable::sd);
            case Q5 -> posterior.apply(FitSummary.Variable::q5);
            case Q50 -> posterior.apply(FitSummary.Variable::q50);
            case Q95 -> posterior.apply(FitSummary.Variable::q95);
            case ESTIMATE ->
                Optional.ofNullable(((Estimates) result).estimates().get(name));
        };
        return value.orElse(Double.NaN);
    }

    private static Reproduction.Figure judge(Origin source, Published figure, double fresh) {
        boolean comparable = !Double.isNaN(figure.tolerance());
        // A term of the likelihood whose data are absent is exactly 0, which is no estimate of the paper's.
        double shown = !comparable && fresh == 0 ? Double.NaN : fresh;
        double difference = comparable ? fresh - figure.value() : Double.NaN;
        Reproduction.Verdict verdict = !comparable
                ? Reproduction.Verdict.NOT_COMPARABLE
                : Math.abs(difference) <= figure.tolerance()
                        ? Reproduction.Verdict.REPRODUCED
                        : Reproduction.Verdict.NOT_REPRODUCED;
        return new Reproduction.Figure(
                source.analysis().declaration().id(),
                source.scenario(),
                figure.variable(),
                figure.statistic().name().toLowerCase(Locale.ROOT),
                figure.value(),
                shown,
                difference,
                figure.tolerance(),
                verdict,
                figure.note());
    }
}
