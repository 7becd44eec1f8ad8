package dev.shoal.report.figure;

import dev.shoal.jobs.checks.DataFit;
import dev.shoal.jobs.checks.DataFit.Point;
import dev.shoal.jobs.result.Figures;
import dev.shoal.report.document.Axis;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Block.Table;
import dev.shoal.report.document.Columns;
import dev.shoal.report.document.Layer;
import dev.shoal.report.document.Numbers;
import dev.shoal.report.document.Panel;
import dev.shoal.report.document.Phrases;
import dev.shoal.report.document.Style;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The fit to each data set, and its residuals. */
public final class DataFigures {
    private static final int MOST_SETS = 16;
    /** Over all compositions. */
    private static final int MOST_SAMPLES = 48;

    /** More would overlap, and so are drawn lighter. */
    private static final int MOST_BOLD_DOTS = 80;

    private DataFigures() {}

    public static List<Block> of(List<DataFit> all) {
        List<DataFit> sets = all.stream()
                .sorted(Comparator.comparing(DataFigures::isComposition))
                .limit(MOST_SETS)
                .toList();
        long compositions = sets.stream().filter(DataFigures::isComposition).count();
        List<Block> blocks = new ArrayList<>();
        for (DataFit set : sets) {
            if (isComposition(set)) {
                blocks.addAll(CompositionFigures.of(set, (int) Math.max(4, MOST_SAMPLES / compositions)));
            } else {
                blocks.add(series(set));
            }
        }
        if (sets.size() < all.size()) {
            blocks.add(new Block.Text(
                    Phrases.shown(sets.size(), all.size(), "data sets").strip()));
        }
        return blocks;
    }

    private static boolean isComposition(DataFit set) {
        return set.kind().equals("composition");
    }

    public static Table table(List<DataFit> sets) {
        return new Columns<>(sets)
                .words("data", DataFit::title)
                .figure("n", set -> set.points().size())
                .fixed("SDNR", 2, DataFit::sdnr)
                .number("in band", set -> Phrases.percent(set.coverage()))
                .number(
                        "runs p",
                        set -> set.runs() == null ? "-" : probability(set.runs().pValue()))
                .number("predictive p", set -> probability(set.pValue()) + (isOfLargest(set) ? "*" : " "))
                .words("finding", set -> set.runs() == null || set.runs().passed() ? "" : "trend")
                .titled("Checks of each data set")
                .noting("SDNR, the spread of the standardised residuals, should be near 1, or lower if the model has a"
                        + " free state for each value. About 90% of the data should be in the predictive band. A runs p"
                        + " below 0.05 means a trend in the residuals. A predictive p near 0 means"
                        + " that the data scatter"
                        + " more than the model allows, and near 1, less.")
                .noting(
                        sets.stream().anyMatch(DataFigures::isOfLargest)
                                ? "* The model computes the variance from these data, so SDNR says nothing, and"
                                        + " the p-value is that of the largest residual."
                                : "");
    }

    private static boolean isOfLargest(DataFit set) {
        return set.discrepancy().equals("largest");
    }

    /** Silence about them would read as a pass. */
    public static List<Block> unchecked(List<String> names) {
        return names.isEmpty()
                ? List.of()
                : List.of(new Block.Text("These data bear on the estimates, but their fit is neither shown nor checked"
                        + " here: " + Figures.few(names) + "."));
    }

    private static String probability(double p) {
        return p < 0.001 ? "< 0.001" : Figures.fixed(p, 3);
    }

    private static String runs(DataFit set) {
        DataFit.Runs runs = set.runs();
        return runs == null
                ? "-"
                : (runs.passed() ? "passed" : "FAILED")
                        + (runs.pValue() < 0.001 ? ", p " : ", p = ")
                        + probability(runs.pValue());
    }

    private static Block series(DataFit set) {
        List<Point> sorted = set.points().stream()
                .sorted(Comparator.comparingDouble(Point::x))
                .toList();
        List<Point> points = Numbers.spread(sorted, QuantileCurve.MOST_POINTS);
        double[] x = Numbers.of(points, Point::x);
        double[] observed = Numbers.of(points, Point::observed);
        double[] residuals = Numbers.of(points, Point::residual);
        QuantileCurve fitted = new QuantileCurve(x, points, Point::fitted);
        QuantileCurve predicted = new QuantileCurve(x, points, Point::predicted);
        boolean crowded = points.size() > MOST_BOLD_DOTS;
        Style dots = crowded ? Style.DATA.light() : Style.DATA;
        List<Layer> layers = new ArrayList<>();
        layers.add(predicted.band(Style.ESTIMATE.faint().named("90% predictive band")));
        if (fitted.varies()) {
            layers.add(fitted.band(Style.ESTIMATE.named("90% credible band")));
        }
        layers.add(fitted.line((crowded ? Style.ESTIMATE.light() : Style.ESTIMATE).named("Fitted")));
        layers.add(new Layer.Points(dots.named("Observed"), x, observed));
        Axis along = Axis.along(set.xAxis(), x);
        Axis height = Numbers.min(observed) >= 0 ? predicted.fit(Axis.of(set.yAxis())) : Axis.of(set.yAxis());

        DataFit.Runs runs = set.runs();
        Style style = runs != null && !runs.passed() ? Style.ALERT : Style.DATA;
        double reach = Math.max(2.5, 1.1 * Numbers.max(Numbers.map(residuals, Math::abs)));
        Panel scatter = new Panel(
                "Residuals",
                runs == null ? "" : "runs test " + runs(set),
                along,
                Axis.of("Standardised residual", "").between(-reach, reach),
                List.of(
                        new Layer.Rule(Style.MUTED.light(), true, 0),
                        new Layer.Rule(Style.MUTED.light().dashed(), true, 2),
                        new Layer.Rule(Style.MUTED.light().dashed(), true, -2),
                        new Layer.Segments(style.light(), x, new double[x.length], x, residuals),
                        new Layer.Points(crowded ? style.light() : style, x, residuals)));
        String caption = "About nine dots in ten should lie inside the pale band, and 19 residuals in 20 between the"
                + " dashed lines, in no pattern."
                + (set.plugIns().isEmpty()
                        ? ""
                        : " The model computes the " + String.join(" and the ", set.plugIns())
                                + " from these same data, which flatters the fit.")
                + Phrases.shown(points.size(), sorted.size(), "values");
        return new Block.Figure(
                set.title(),
                caption,
                Block.Layout.TWO_ACROSS,
                List.of(new Panel("Fit", along, height, layers), scatter));
    }
}
