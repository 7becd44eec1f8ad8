package dev.shoal.report.kind;

import dev.shoal.jobs.kinds.calculation.Estimates;
import dev.shoal.jobs.kinds.compare.FitComparison;
import dev.shoal.jobs.kinds.compare.ModeComparison;
import dev.shoal.jobs.kinds.eval.Evaluation;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.jobs.kinds.mode.ModeSummary;
import dev.shoal.jobs.kinds.profile.Profile;
import dev.shoal.jobs.kinds.projection.Projection;
import dev.shoal.jobs.kinds.reproduce.Reproduction;
import dev.shoal.jobs.kinds.retro.Retrospective;
import dev.shoal.jobs.result.Result;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Block.Text;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Which report each kind of result has. */
public final class ResultReports {
    private static final List<Kind<?>> KINDS = List.of(
            new Kind<>(FitSummary.class, FitReport::new),
            new Kind<>(ModeSummary.class, ModeReport::new),
            new Kind<>(Evaluation.class, EvaluationReport::new),
            new Kind<>(FitComparison.class, FitComparisonReport::new),
            new Kind<>(ModeComparison.class, ModeComparisonReport::new),
            new Kind<>(Retrospective.class, RetroReport::new),
            new Kind<>(Profile.class, ProfileReport::new),
            new Kind<>(Projection.class, ProjectionReport::new),
            new Kind<>(Estimates.class, CalculationReport::new),
            new Kind<>(Reproduction.class, ReproductionReport::new));

    private ResultReports() {}

    private record Kind<R extends Result>(Class<R> type, Function<R, ResultReport> report) {
        Optional<ResultReport> of(Result result) {
            return Optional.of(result).filter(type::isInstance).map(type::cast).map(report);
        }
    }

    public static ResultReport of(Result result) {
        return KINDS.stream()
                .flatMap(kind -> kind.of(result).stream())
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("No report is registered for " + result.getClass()));
    }

    /** The verdict's line, and then the summary. */
    public static List<Block> summary(Result result) {
        ResultReport report = of(result);
        return Stream.concat(Stream.of(new Text(report.verdict().line())), report.summary().stream())
                .toList();
    }
}
