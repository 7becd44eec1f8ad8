package dev.shoal.jobs.checks;

import dev.shoal.data.Decimal;
import dev.shoal.data.InputException;
import dev.shoal.jobs.json.Labels;
import dev.shoal.jobs.kinds.fit.DrawSample;
import dev.shoal.jobs.kinds.fit.FittedRun;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.result.Warning;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.jobs.source.StockProblem;
import dev.shoal.model.display.DataSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** The checks that reviewers ask of a fit. The same draws always give the same document. */
public final class RunChecks {
    /** The chance below which a test counts against the model. */
    static final double LEVEL = 0.05;

    private static final int DRAWS = 4000;
    private static final int DRAWS_FOR_BANDS = 1000;
    private static final int LEAST_DRAWS = 100;
    /** Bounds the time and memory of a model with thousands of observations or parameters. */
    private static final int MOST_VALUES = 2_000_000;

    private RunChecks() {}

    /**
     * The checks of a run folder, with a warning if its fit has not converged.
     *
     * @throws InputException if the folder holds no draws of a fit
     */
    public static Checks of(RunFolder folder) throws IOException {
        FittedRun run = FittedRun.open(folder);
        List<Warning> warnings = new ArrayList<>();
        if (!FittedRun.converged(folder)) {
            warnings.add(new Warning(
                    Warning.NOT_CONVERGED,
                    "The fit has not converged, so its checks cannot be trusted either.",
                    FittedRun.toConverge(folder)));
        }
        return of(run, warnings);
    }

    /** The checks of the draws as they stand. Whether those have converged is for the run's summary to say. */
    public static Checks of(FittedRun run) {
        return of(run, new ArrayList<>());
    }

    private static Checks of(FittedRun run, List<Warning> warnings) {
        List<DataSet> sets = run.problem().display().dataSets();
        DrawSample sample = sample(run);
        int observations =
                sets.stream().mapToInt(set -> set.observations().size()).sum();
        DrawSample fewer = sample.thinned(affordable(DRAWS_FOR_BANDS, observations));
        List<DataFit> fits = DataFits.of(sets, fewer, run.seed());
        List<PriorCheck> priors = PriorChecks.of(run, sample);
        Loo loo = CrossValidation.of(sets, sample).orElse(null);
        warnOfFits(fits, warnings);
        warnOfPriors(priors, warnings);
        if (loo != null) {
            warnings.addAll(CrossValidation.warnings(loo));
        }
        StockProblem subject = run.subject();
        return new Checks(
                subject.stock().modelId(),
                subject.scenario(),
                subject.stock().description(),
                run.seed(),
                fewer.size(),
                List.copyOf(warnings),
                fits,
                List.copyOf(run.problem().display().unchecked().keySet()),
                priors,
                loo);
    }

    /** The draws behind the priors' checks and the cross-validation. */
    public static DrawSample sample(FittedRun run) {
        return DrawSample.of(run, affordable(DRAWS, run.problem().estimated().size()));
    }

    /** How many draws to take of so many quantities. */
    static int affordable(int wanted, int quantities) {
        return Math.max(LEAST_DRAWS, Math.min(wanted, MOST_VALUES / Math.max(1, quantities)));
    }

    private static void warnOfFits(List<DataFit> fits, List<Warning> warnings) {
        warn(
                warnings,
                "residual_runs",
                "The residuals lie on one side of the fit for longer than chance would have it: ",
                titles(fits, fit -> fit.runs() != null && !fit.runs().passed()),
                "The model misses a trend in these data, so its intervals are likely to be too narrow.");
        warn(
                warnings,
                "poor_fit",
                "The data lie further from the fit than the model expects: ",
                titles(
                        fits,
                        fit -> fit.pValue() < LEVEL / 2 && fit.discrepancy().equals(DataFits.SQUARES)),
                "Look for outliers, or allow them more variance.");
        warn(
                warnings,
                "outlier",
                "A value lies much further from the fit than the rest of its data: ",
                fits.stream()
                        .filter(fit ->
                                fit.pValue() < LEVEL / 2 && fit.discrepancy().equals(DataFits.LARGEST))
                        .map(fit -> fit.title() + " (" + place(fit, furthest(fit)) + ")")
                        .toList(),
                "Check it, and see what changes without it.");
        warn(
                warnings,
                "close_fit",
                "The data lie closer to the fit than their stated errors would have them: ",
                titles(
                        fits,
                        fit -> fit.pValue() > 1 - LEVEL / 2 && fit.discrepancy().equals(DataFits.SQUARES)),
                "Those errors may be too large, or the model so flexible that it follows the noise.");
    }

    private static String place(DataFit fit, DataFit.Point point) {
        return fit.kind().equals(Labels.of(DataSet.Kind.COMPOSITION))
                ? (point.year() + ", at " + Decimal.format(point.x()) + " "
                                + fit.xAxis().unit())
                        .strip()
                : point.label();
    }

    private static DataFit.Point furthest(DataFit fit) {
        return Collections.max(fit.points(), Comparator.comparingDouble(point -> Math.abs(point.residual())));
    }

    private static List<String> titles(List<DataFit> fits, Predicate<DataFit> failed) {
        return fits.stream().filter(failed).map(DataFit::title).toList();
    }

    private static void warnOfPriors(List<PriorCheck> priors, List<Warning> warnings) {
        warn(
                warnings,
                "not_informed",
                "The posterior is much the same as the prior for ",
                priors.stream()
                        .filter(each -> Boolean.FALSE.equals(each.informed()))
                        .map(PriorCheck::parameter)
                        .toList(),
                "Whatever depends on these rests on the prior: see what changes under another.");
        warn(
                warnings,
                "prior_tail",
                "The posterior lies far out in a tail of the prior for ",
                priors.stream()
                        .filter(PriorCheck::conflict)
                        .map(PriorCheck::parameter)
                        .toList(),
                "The prior is at odds with the data or with the other priors.");
    }

    private static void warn(List<Warning> warnings, String code, String finding, List<String> names, String advice) {
        if (!names.isEmpty()) {
            warnings.add(new Warning(code, finding + Figures.few(names) + ". " + advice));
        }
    }
}
