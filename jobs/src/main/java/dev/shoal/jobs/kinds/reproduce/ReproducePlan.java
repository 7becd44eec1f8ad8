package dev.shoal.jobs.kinds.reproduce;

import dev.shoal.assessments.Models;
import dev.shoal.data.InputException;
import dev.shoal.jobs.core.Execution;
import dev.shoal.jobs.core.Plan;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.files.Disk;
import dev.shoal.jobs.kinds.calculation.CalculationRequest;
import dev.shoal.jobs.kinds.calculation.Estimates;
import dev.shoal.jobs.kinds.fit.FitRequest;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.jobs.kinds.fit.FittedRun;
import dev.shoal.jobs.kinds.mode.ModeRequest;
import dev.shoal.jobs.kinds.mode.ModeSummary;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.result.Warning;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.jobs.source.BuiltInSource;
import dev.shoal.jobs.source.CheckContext;
import dev.shoal.jobs.source.ProblemChoice;
import dev.shoal.jobs.source.ScenarioChoice;
import dev.shoal.model.Analysis;
import dev.shoal.model.Published;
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
public final class ReproducePlan extends Plan<Reproduction> {
    /** The warnings that bear on whether a figure can be trusted; the rest are about the papers' models. */
    private static final Set<String> RELEVANT = Set.of(Warning.NOT_CONVERGED, "no_standard_errors");

    private final Map<Origin, List<Published>> origins = new LinkedHashMap<>();

    private enum Method {
        MODE,
        FIT,
        CALCULATION
    }

    /** One job that yields figures. */
    private record Origin(String model, String scenario, Method method) {
        String name() {
            return model + " " + scenario;
        }
    }

    /** The result of such a job, and Shoal's value of each figure in it, if it has one. */
    private record Computed(Result result, Function<Published, Optional<Double>> value) {}

    public ReproducePlan(
            ReproduceRequest request, SamplerOptions sampler, Function<Analysis, List<Published>> figures) {
        super(request, sampler, List.of());
        String model = request.model();
        for (Analysis analysis : model == null ? Models.all() : List.of(BuiltInSource.named(model))) {
            for (Published figure : figures.apply(analysis)) {
                Method method = switch (figure.statistic()) {
                    case MODE, STANDARD_ERROR -> Method.MODE;
                    case MEAN, SD, Q5, Q50, Q95 -> Method.FIT;
                    case ESTIMATE -> Method.CALCULATION;
                };
                Origin origin = new Origin(analysis.declaration().id(), figure.scenario(), method);
                origins.computeIfAbsent(origin, key -> new ArrayList<>()).add(figure);
            }
        }
        if (origins.isEmpty()) {
            throw new InputException(model + " has no published figures that can be computed from its bundled tables.");
        }
    }

    @Override
    public Reproduction run(@Nullable RunFolder folder, Execution execution) throws IOException {
        List<Reproduction.Figure> figures = new ArrayList<>();
        List<Warning> warnings = new ArrayList<>();
        boolean converged = true;
        int done = 0;
        for (Map.Entry<Origin, List<Published>> entry : origins.entrySet()) {
            Origin origin = entry.getKey();
            Computed computed =
                    compute(origin, entry.getValue(), execution.part(origin.name(), done++, origins.size()));
            Result result = computed.result();
            entry.getValue()
                    .forEach(published -> figures.add(judge(
                            origin, published, computed.value().apply(published).orElse(Double.NaN))));
            result.warnings().stream()
                    .filter(warning -> RELEVANT.contains(warning.code()))
                    .forEach(warning -> warnings.add(warning.about(origin.name())));
            converged &= result.converged();
        }
        return new Reproduction(Objects.requireNonNull(job().sampler().seed()), converged, warnings, figures);
    }

    private Computed compute(Origin origin, List<Published> figures, Execution execution) throws IOException {
        ProblemChoice problem =
                ProblemChoice.bundled(origin.model(), List.of(ScenarioChoice.bundled(origin.scenario())));
        SamplerOptions sampler = job().sampler();
        return switch (origin.method()) {
            case MODE -> {
                ModeSummary mode = new ModeRequest(problem)
                        .plan(sampler, CheckContext.SILENT)
                        .run(null, execution);
                yield new Computed(
                        mode,
                        figure -> figure.statistic() == Published.Statistic.MODE
                                ? mode.value(figure.variable())
                                : Optional.ofNullable(mode.standardErrors().get(figure.variable())));
            }
            case FIT -> {
                FitSummary fit =
                        fit(new FitRequest(problem).plan(sampler.resolved(), CheckContext.SILENT), figures, execution);
                yield new Computed(
                        fit, figure -> fit.variable(figure.variable()).map(row -> statistic(row, figure)));
            }
            case CALCULATION -> {
                Estimates found = CalculationRequest.of(origin.model(), problem)
                        .plan(sampler, CheckContext.SILENT)
                        .run(null, execution);
                yield new Computed(
                        found, figure -> Optional.ofNullable(found.estimates().get(figure.variable())));
            }
        };
    }

    private static FitSummary fit(Plan<FitSummary> plan, List<Published> figures, Execution execution)
            throws IOException {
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
            Disk.delete(scratch);
        }
    }

    private static double statistic(FitSummary.Variable row, Published figure) {
        return switch (figure.statistic()) {
            case MEAN -> row.mean();
            case SD -> row.sd();
            case Q5 -> row.q5();
            case Q50 -> row.q50();
            case Q95 -> row.q95();
            case MODE, STANDARD_ERROR, ESTIMATE ->
                throw new IllegalArgumentException("A fit has no " + figure.statistic());
        };
    }

    private static Reproduction.Figure judge(Origin origin, Published figure, double fresh) {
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
                origin.model(),
                origin.scenario(),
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
