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
import dev.shoal.report.document.Columns;
import dev.shoal.report.document.Document;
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
        Table ranking = ranking(name -> labels.contains(name) ? name : name + Phrases.UNCONVERGED);
        Heading heading = Heading.of("Comparison of posteriors", comparison.model(), comparison.stock());
        return new Sections("")
                .add("status", "The scenarios", ScenarioFigures.status(drawn), ranking)
                .add("stock", "Trajectories", ScenarioFigures.figures(drawn, labels.size()))
                .add("summary", "Estimates", Scenarios.inParts(table(fits::label)), intervals(shown))
                .add("settings", "What differs", fits.differences(FitSummary::options, FitSummary::priors))
                .document(heading, verdict(), InputsSection.of(folder));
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
        boolean grouped = ranks.stream().anyMatch(rank -> rank.group() > 1);
        boolean unreliable = ranks.stream().anyMatch(rank -> rank.unreliable() > 0);
        Table table = new Columns<>(ranks)
                .words("scenario", rank -> label.apply(rank.scenario()) + (rank.approximate() ? " ~" : ""))
                .figure("group", LooRank::group)
                .figure("n", LooRank::observations)
                .fixed("elpd_loo", 1, LooRank::elpd)
                .fixed("se", 1, LooRank::elpdSe)
                .fixed("p_loo", 1, LooRank::pLoo)
                .fixed("difference", 1, LooRank::elpdDiff)
                .fixed("se", 1, LooRank::diffSe)
                .fixed("Pareto k", 2, LooRank::paretoK)
                .figure("too high", LooRank::unreliable)
                .titled("Leave-one-out cross-validation")
                .noting("By PSIS-LOO over the index observations, with the best first. A difference of less than 4, or"
                        + " than twice its standard error, decides nothing.")
                .noting(unreliable ? "Where an observation's Pareto k is too high, elpd_loo is unreliable." : "");
        if (ranks.stream().anyMatch(LooRank::approximate)) {
            table = table.noting("~ approximate: a plug-in variance or catchability uses the value left out too.");
        }
        return grouped
                ? table.noting("Scenarios in different groups have different observations, and cannot be compared.")
                : table.without("group");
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
