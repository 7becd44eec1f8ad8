package dev.shoal.report.figure;

import dev.shoal.jobs.checks.DataFit;
import dev.shoal.jobs.checks.DataFit.Point;
import dev.shoal.report.document.Axis;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Layer;
import dev.shoal.report.document.Numbers;
import dev.shoal.report.document.Panel;
import dev.shoal.report.document.Phrases;
import dev.shoal.report.document.Style;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The fit to shares by length or by age: a panel for each year's sample, and all residuals at a glance. */
final class CompositionFigures {
    private static final int MOST_BUBBLES = 3000;
    /** Residuals of this size and above get the largest bubble. */
    private static final double LARGEST = 3;

    private CompositionFigures() {}

    static List<Block> of(DataFit set, int mostSamples) {
        Map<Integer, List<Point>> byYear = set.points().stream()
                .collect(Collectors.groupingBy(CompositionFigures::year, TreeMap::new, Collectors.toList()));
        List<Integer> years = List.copyOf(byYear.keySet());
        double[] places = Numbers.of(set.points(), Point::x);
        Axis x = Axis.along(set.xAxis(), places);
        double margin = 0.04 * (Numbers.max(places) - Numbers.min(places));
        Axis shared = margin > 0 ? x.between(Numbers.min(places) - margin, Numbers.max(places) + margin) : x;
        Axis y = Axis.of(set.yAxis());
        List<Panel> panels = Numbers.spread(years, mostSamples).stream()
                .map(year -> sample(year, Objects.requireNonNull(byYear.get(year)), shared, y))
                .toList();
        String caption = "A panel for each year's sample. The line should follow the dots. Where the model pools"
                + " sparse classes, one dot stands for the group."
                + " A long stroke marks a value that has little weight in the fit."
                + Phrases.shown(panels.size(), years.size(), "years");
        return List.of(
                new Block.Figure(set.title(), caption, Block.Layout.across(panels.size()), panels), residuals(set, x));
    }

    private static int year(Point point) {
        return Objects.requireNonNullElse(point.year(), 0);
    }

    private static Panel sample(int year, List<Point> cells, Axis x, Axis y) {
        double[] places = Numbers.of(cells, Point::x);
        QuantileCurve predicted = new QuantileCurve(places, cells, Point::predicted);
        QuantileCurve fitted = new QuantileCurve(places, cells, Point::fitted);
        double[] observed = Numbers.of(cells, Point::observed);

        // The interval of a rare class can be wide enough to flatten all the rest.
        double top = 1.25 * Math.max(Numbers.max(observed), Numbers.max(fitted.median));
        List<Layer> layers =
                new ArrayList<>(List.of(predicted.whiskers(Style.MUTED.faint().named("90% predictive interval"))));
        if (fitted.varies()) {
            layers.add(fitted.band(Style.ESTIMATE.named("90% credible band")));
        }
        layers.add(fitted.line(Style.ESTIMATE.light().named("Fitted")));
        layers.add(new Layer.Points(Style.DATA.light().named("Observed"), places, observed));
        return new Panel(String.valueOf(year), x, y.between(0, top), layers);
    }

    private static Block residuals(DataFit set, Axis y) {
        List<Point> cells = set.points()
                .subList(
                        Math.max(0, set.points().size() - MOST_BUBBLES),
                        set.points().size());
        List<Layer> layers = new ArrayList<>();
        for (boolean above : List.of(true, false)) {
            List<Point> side = cells.stream()
                    .filter(cell -> above ? cell.residual() >= 0 : cell.residual() < 0)
                    .toList();
            layers.add(new Layer.Bubbles(
                    above
                            ? Style.ESTIMATE.named("More than fitted")
                            : Style.ALERT.light().named("Fewer than fitted"),
                    Numbers.of(side, CompositionFigures::year),
                    Numbers.of(side, Point::x),
                    Numbers.of(side, cell -> Math.min(1, Math.abs(cell.residual()) / LARGEST))));
        }
        String caption = "A circle's area is the size of its standardised residual, up to 3. Rows or diagonals of one"
                + " kind point to a wrong selectivity, or to a year class that the model has missed."
                + Phrases.shown(cells.size(), set.points().size(), "values");
        return Block.Figure.of(set.title() + ": residuals", caption, Block.Layout.WIDE, Axis.years(), y, layers);
    }
}
