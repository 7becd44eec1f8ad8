package dev.shoal.report.kind;

import dev.shoal.jobs.kinds.compare.FitComparison;
import dev.shoal.jobs.kinds.compare.ModeComparison;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.jobs.kinds.fit.FittedRun;
import dev.shoal.jobs.kinds.mode.ModeSummary;
import dev.shoal.jobs.kinds.mode.ModelAtMode;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.result.Headline;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.report.document.Axis;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Document;
import dev.shoal.report.document.Document.Section;
import dev.shoal.report.document.Heading;
import dev.shoal.report.document.Layer;
import dev.shoal.report.document.Numbers;
import dev.shoal.report.document.Panel;
import dev.shoal.report.document.Phrases;
import dev.shoal.report.document.Style;
import dev.shoal.report.figure.DisplayValues;
import dev.shoal.report.figure.LooFigure;
import dev.shoal.report.figure.PosteriorValues;
import dev.shoal.report.figure.ScenarioFigures;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The report of several scenarios, as posteriors or at their modes. */
public final class ComparisonReport {
    /** Over all fits. */
    private static final int DRAWS = 28_000;

    private static final int MOST_HEADLINES = 16;

    private ComparisonReport() {}

    public static Document of(RunFolder folder, FitComparison comparison) throws IOException {
        List<FitSummary> fits = comparison.scenarios();
        List<String> names =
                fits.stream().map(fit -> label(fit.scenario(), fit)).toList();
        List<ScenarioFigures.Scenario> drawn;
        try {
            drawn = IntStream.range(0, Math.min(fits.size(), ScenarioFigures.MOST_SCENARIOS))
                    .parallel()
                    .mapToObj(i ->
                            sampled(folder, fits.get(i), DRAWS / Math.min(fits.size(), ScenarioFigures.MOST_SCENARIOS)))
                    .toList();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        List<List<String>> rows = fits.stream()
                .map(fit -> List.of(
                        label(fit.scenario(), fit),
                        Figures.fixed(fit.diagnostics().rhat(), 3),
                        Figures.fixed(fit.diagnostics().essBulk(), 0),
                        Figures.fixed(fit.diagnostics().essTail(), 0),
                        String.valueOf(fit.sampler().divergences())))
                .toList();
        List<String> header = List.of("Scenario", "Worst R-hat", "Bulk ESS", "Tail ESS", "Divergences");
        List<Block> status = new ArrayList<>(ScenarioFigures.status(drawn));
        status.add(
                LooFigure.ranking(comparison.loo(), name -> names.contains(name) ? name : name + Phrases.UNCONVERGED));
        status.add(Block.Table.of("Sampling", "lrrrr", header, rows));
        List<Headline> headlines = headlines(fits.stream().flatMap(fit -> fit.headlines().stream()));
        List<Block> quantities = List.of(intervals(fits, names, headlines));
        return new Document(
                Heading.of("Comparison of posteriors", comparison.model(), comparison.stock()),
                verdict(comparison, fits),
                List.of(
                        new Section("status", "The scenarios", status),
                        new Section("stock", "Trajectories", ScenarioFigures.figures(drawn, fits.size())),
                        new Section("summary", "Main quantities", quantities),
                        differences(
                                names,
                                fits.stream().map(FitSummary::options).toList(),
                                fits.stream().map(FitSummary::priors).toList()),
                        InputsSection.of(folder).settings().section()));
    }

    private static ScenarioFigures.Scenario sampled(RunFolder folder, FitSummary fit, int draws) {
        try {
            FittedRun run = FittedRun.open(folder.scenario(Objects.requireNonNull(fit.scenario())));
            return ScenarioFigures.Scenario.of(
                    label(fit.scenario(), fit),
                    fit.converged(),
                    run.problem().display(),
                    new PosteriorValues(run, fit, draws));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Document of(RunFolder folder, ModeComparison comparison) throws IOException {
        List<ModeSummary> modes = comparison.scenarios();
        List<String> names =
                modes.stream().map(mode -> label(mode.scenario(), mode)).toList();
        List<ScenarioFigures.Scenario> drawn = modes.parallelStream()
                .limit(ScenarioFigures.MOST_SCENARIOS)
                .map(mode -> {
                    ModelAtMode model = ModelAtMode.of(folder, mode);
                    return ScenarioFigures.Scenario.of(
                            label(mode.scenario(), mode),
                            Phrases.isTrusted(mode),
                            model.display(),
                            DisplayValues.Source.at(model));
                })
                .toList();
        List<List<String>> rows = modes.stream()
                .map(mode -> List.of(
                        label(mode.scenario(), mode),
                        Figures.fixed(mode.objective(), 2),
                        String.valueOf(mode.nParameters()),
                        Figures.fixed(mode.aic(), 2)))
                .toList();
        List<Block> status = new ArrayList<>(ScenarioFigures.status(drawn));
        status.add(Block.Table.of("Fit", "lrrr", List.of("Scenario", "Objective", "Parameters", "AIC"), rows)
                .noting("Lower is better, but only among scenarios that fit the same data with the same weights."
                        + " The objective also needs the same priors."));
        return new Document(
                Heading.of("Comparison of modes", comparison.model(), comparison.stock()),
                verdict(comparison, modes),
                List.of(
                        new Section("status", "The scenarios", status),
                        new Section("stock", "Trajectories", ScenarioFigures.figures(drawn, modes.size())),
                        new Section("summary", "Main quantities", estimates(modes)),
                        differences(
                                names,
                                modes.stream().map(ModeSummary::options).toList(),
                                modes.stream().map(ModeSummary::priors).toList()),
                        InputsSection.of(folder).settings().section()));
    }

    private static String label(@Nullable String scenario, Result result) {
        return scenario + Phrases.mark(result);
    }

    private static Document.Verdict verdict(Result comparison, List<? extends Result> scenarios) {
        long failed = scenarios.stream().filter(each -> !each.converged()).count();
        if (failed == 0 && comparison.jointMode()) {
            long joint = scenarios.stream().filter(Result::jointMode).count();
            return Phrases.verdict(
                    false,
                    Phrases.JOINT_MODE + " in " + joint + " of " + Figures.count(scenarios.size(), "scenario"),
                    "Do not use those marked “no estimate” for advice.",
                    comparison.warnings());
        }
        return Phrases.verdict(
                comparison.converged(),
                failed == 0
                        ? "Every scenario has converged"
                        : "Not converged: " + failed + " of " + Figures.count(scenarios.size(), "scenario"),
                failed == 0
                        ? "Where the " + Figures.count(scenarios.size(), "scenario")
                                + " differ, the result rests on an assumption."
                        : "Do not use those marked “not converged” for advice.",
                comparison.warnings());
    }

    private static List<Headline> headlines(Stream<Headline> all) {
        return all.distinct().limit(MOST_HEADLINES).toList();
    }

    private static Block intervals(List<FitSummary> fits, List<String> names, List<Headline> headlines) {
        int count = Math.min(fits.size(), ScenarioFigures.MOST_SCENARIOS);
        double[] rows = Numbers.of(count, i -> i);
        List<Panel> panels = new ArrayList<>();
        for (Headline headline : headlines) {
            List<FitSummary.@Nullable Variable> found = fits.stream()
                    .limit(count)
                    .map(fit -> fit.variable(headline.variable()).orElse(null))
                    .toList();
            double[] low = Numbers.of(found, row -> row == null ? Double.NaN : row.q5());
            double[] median = Numbers.of(found, row -> row == null ? Double.NaN : row.q50());
            double[] high = Numbers.of(found, row -> row == null ? Double.NaN : row.q95());
            panels.add(new Panel(
                    headline.variable(),
                    headline.description(),
                    Axis.of(headline.unit(), ""),
                    Axis.categories("", names.subList(0, count)),
                    List.of(
                            new Layer.Segments(Style.ESTIMATE.light(), low, rows, high, rows),
                            new Layer.Points(Style.ESTIMATE, median, rows))));
        }
        String caption =
                "Each scenario's median and " + Phrases.INTERVAL + "." + Phrases.shown(count, fits.size(), "scenarios");
        return new Block.Figure("Main quantities by scenario", caption, Block.Layout.TWO_ACROSS, panels);
    }

    /** A few columns at a time, so that each table fits a page. */
    private static List<Block> estimates(List<ModeSummary> modes) {
        List<Headline> headlines = headlines(modes.stream().flatMap(mode -> mode.headlines().stream()));
        List<Block> tables = new ArrayList<>();
        for (int from = 0; from < headlines.size(); from += 5) {
            List<Headline> part = headlines.subList(from, Math.min(headlines.size(), from + 5));
            List<String> header = row(
                    "Scenario",
                    part.stream()
                            .map(each -> Axis.of(each.variable(), each.unit()).label()));
            List<List<String>> rows = modes.stream()
                    .map(mode -> row(
                            label(mode.scenario(), mode),
                            part.stream()
                                    .map(each -> Figures.of(
                                            mode.value(each.variable()).orElse(Double.NaN)))))
                    .toList();
            String meanings = String.join(
                    " ",
                    part.stream()
                            .map(each -> each.variable() + ": " + each.description() + ".")
                            .toList());
            tables.add(Block.Table.of(
                            from == 0 ? "Estimates" : "Estimates, continued",
                            "l" + "r".repeat(part.size()),
                            header,
                            rows)
                    .noting(meanings));
        }
        return tables;
    }

    private static List<String> row(String first, Stream<String> rest) {
        return Stream.concat(Stream.of(first), rest).toList();
    }

    private static Section differences(
            List<String> names, List<Map<String, String>> options, List<Map<String, String>> priors) {
        List<List<String>> rows = new ArrayList<>();
        for (int i = 1; i < names.size(); i++) {
            List<String> changes = Stream.concat(
                            changes(options.get(0), options.get(i)), changes(priors.get(0), priors.get(i)))
                    .toList();
            rows.add(List.of(names.get(i), changes.isEmpty() ? "none" : String.join("; ", changes)));
        }
        Block table = Block.Table.of(
                "Settings that differ from those of " + names.get(0), "ll", List.of("Scenario", "Settings"), rows);
        return new Section("settings", "What differs", List.of(table));
    }

    private static Stream<String> changes(Map<String, String> base, Map<String, String> own) {
        Map<String, String> changed = new LinkedHashMap<>(own);
        changed.entrySet().removeAll(base.entrySet());
        base.keySet().stream().filter(name -> !own.containsKey(name)).forEach(name -> changed.put(name, "none"));
        return InputsSection.rows(changed).stream().map(row -> String.join(" = ", row));
    }
}
