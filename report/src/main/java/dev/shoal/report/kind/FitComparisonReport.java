package dev.shoal.report.kind;

import dev.shoal.jobs.checks.LooRank;
import dev.shoal.jobs.kinds.compare.FitComparison;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.jobs.kinds.fit.FittedRun;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.result.Headline;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.report.document.Axis;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Block.Table;
import dev.shoal.report.document.Block.Text;
import dev.shoal.report.document.Document;
import dev.shoal.report.document.Document.Section;
import dev.shoal.report.document.Heading;
import dev.shoal.report.document.Layer;
import dev.shoal.report.document.Numbers;
import dev.shoal.report.document.Panel;
import dev.shoal.report.document.Phrases;
import dev.shoal.report.document.Style;
import dev.shoal.report.document.Verdict;
import dev.shoal.report.figure.PosteriorValues;
import dev.shoal.report.figure.ScenarioFigures;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The posteriors of several scenarios. */
record FitComparisonReport(FitComparison comparison, Scenarios<FitSummary> fits) implements ResultReport {
    /** Over all fits. */
    private static final int DRAWS = 28_000;

    private static final int MOST_HEADLINES = 16;

    FitComparisonReport(FitComparison comparison) {
        this(comparison, new Scenarios<>(comparison.scenarios(), FitSummary::scenario));
    }

    @Override
    public Verdict verdict() {
        return fits.verdict("Posteriors", comparison);
    }

    @Override
    public List<Block> summary() {
        return List.of(
                new Text(Phrases.subject(comparison.model(), null, comparison.stock())),
                table(fits::name),
                ranking(name -> name));
    }

    @Override
    public Document document(RunFolder folder) throws IOException {
        List<FitSummary> shown =
                fits.results().stream().limit(ScenarioFigures.MOST_SCENARIOS).toList();
        List<ScenarioFigures.Scenario> drawn;
        try {
            drawn = shown.parallelStream()
                    .map(fit -> sampled(folder, fit, DRAWS / shown.size()))
                    .toList();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        List<String> labels = fits.results().stream().map(fits::label).toList();
        List<Block> status = Scenarios.status(drawn, table(fits::label));
        status.add(ranking(name -> labels.contains(name) ? name : name + Phrases.UNCONVERGED));
        return new Document(
                Heading.of("Comparison of posteriors", comparison.model(), comparison.stock()),
                verdict(),
                List.of(
                        new Section("status", "The scenarios", status),
                        new Section("stock", "Trajectories", ScenarioFigures.figures(drawn, labels.size())),
                        new Section("summary", "Main quantities", List.of(intervals(shown))),
                        fits.differences(FitSummary::options, FitSummary::priors),
                        InputsSection.of(folder).settings().section()));
    }

    private ScenarioFigures.Scenario sampled(RunFolder folder, FitSummary fit, int draws) {
        try {
            FittedRun run = FittedRun.open(folder.scenario(fits.name(fit)));
            return ScenarioFigures.Scenario.of(
                    fits.label(fit), fit.converged(), run.problem().display(), new PosteriorValues(run, fit, draws));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Table table(Function<FitSummary, String> heading) {
        List<List<String>> rows = new ArrayList<>();
        for (Headline each : VariableTables.worthShowing(
                fits.merged(FitSummary::headlines),
                fits.merged(fit -> fit.priors().keySet()))) {
            rows.add(fits.row(
                    Phrases.withUnit(each.variable(), each.unit()),
                    fit -> fit.variable(each.variable())
                            .map(FitComparisonReport::interval)
                            .orElse("")));
        }
        rows.add(fits.row("", fit -> ""));
        rows.add(fits.row("converged", fit -> fit.converged() ? "yes" : "NO"));
        rows.add(fits.row("worst R-hat", fit -> Figures.fixed(fit.diagnostics().rhat(), 3)));
        rows.add(fits.row(
                "least bulk ESS", fit -> Figures.fixed(fit.diagnostics().essBulk(), 0)));
        rows.add(fits.row(
                "least tail ESS", fit -> Figures.fixed(fit.diagnostics().essTail(), 0)));
        rows.add(fits.row("divergences", fit -> String.valueOf(fit.sampler().divergences())));
        return fits.table(heading, rows).noting("Medians, with 5% and 95% quantiles. Seed " + comparison.seed() + ".");
    }

    private static String interval(FitSummary.Variable row) {
        return Figures.of(row.q50())
                + (row.sd() == 0 ? "" : " (" + Figures.of(row.q5()) + ", " + Figures.of(row.q95()) + ")");
    }

    private Table ranking(UnaryOperator<String> label) {
        List<LooRank> ranks = comparison.loo();
        List<String> header =
                List.of("scenario", "n", "elpd_loo", "se", "p_loo", "difference", "se", "Pareto k", "too high");
        List<List<String>> rows = new ArrayList<>();
        int group = 1;
        for (LooRank rank : ranks) {
            if (rank.group() != group) {
                rows.add(Collections.nCopies(header.size(), ""));
                group = rank.group();
            }
            rows.add(List.of(
                    label.apply(rank.scenario()) + (rank.approximate() ? " ~" : ""),
                    String.valueOf(rank.observations()),
                    Figures.fixed(rank.elpd(), 1),
                    Figures.fixed(rank.elpdSe(), 1),
                    Figures.fixed(rank.pLoo(), 1),
                    Figures.fixed(rank.elpdDiff(), 1),
                    Figures.fixed(rank.diffSe(), 1),
                    Figures.fixed(rank.paretoK(), 2),
                    String.valueOf(rank.unreliable())));
        }
        return Table.of("Leave-one-out cross-validation", "lrrrrrrrr", header, rows)
                .noting("By PSIS-LOO over the index observations, with the best first. A difference of less than 4, or"
                        + " than twice its standard error, decides nothing.")
                .noting(
                        group > 1
                                ? "Scenarios that a blank line separates have different"
                                        + " observations, and cannot be compared."
                                : "")
                .noting(
                        ranks.stream().anyMatch(rank -> rank.unreliable() > 0)
                                ? "Where an observation's Pareto k is too high, elpd_loo is unreliable."
                                : "")
                .noting(
                        ranks.stream().anyMatch(LooRank::approximate)
                                ? "~ approximate: a plug-in variance or catchability is computed"
                                        + " from the value left out too."
                                : "");
    }

    private Block intervals(List<FitSummary> shown) {
        double[] rows = Numbers.of(shown.size(), i -> i);
        List<Panel> panels = new ArrayList<>();
        for (Headline headline : fits.merged(FitSummary::headlines).stream()
                .limit(MOST_HEADLINES)
                .toList()) {
            List<FitSummary.@Nullable Variable> found = shown.stream()
                    .map(fit -> fit.variable(headline.variable()).orElse(null))
                    .toList();
            double[] low = Numbers.of(found, row -> row == null ? Double.NaN : row.q5());
            double[] median = Numbers.of(found, row -> row == null ? Double.NaN : row.q50());
            double[] high = Numbers.of(found, row -> row == null ? Double.NaN : row.q95());
            panels.add(new Panel(
                    headline.variable(),
                    headline.description(),
                    Axis.of(headline.unit(), ""),
                    Axis.categories("", shown.stream().map(fits::label).toList()),
                    List.of(
                            new Layer.Segments(Style.ESTIMATE.light(), low, rows, high, rows),
                            new Layer.Points(Style.ESTIMATE, median, rows))));
        }
        String caption = "Each scenario's median and " + Phrases.INTERVAL + "."
                + Phrases.shown(shown.size(), fits.results().size(), "scenarios");
        return new Block.Figure("Main quantities by scenario", caption, Block.Layout.TWO_ACROSS, panels);
    }
}
