package dev.shoal.report.figure;

import dev.shoal.jobs.checks.DataFit;
import dev.shoal.jobs.checks.Loo;
import dev.shoal.jobs.result.Figures;
import dev.shoal.report.document.Axis;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Layer;
import dev.shoal.report.document.Numbers;
import dev.shoal.report.document.Phrases;
import dev.shoal.report.document.Style;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Leave-one-out cross-validation of one fit. */
public final class LooFigure {
    private static final int MOST_POINTS = 1000;
    private static final int MOST_LABELS = 8;
    private static final int MOST_NAMES = 16;

    /** More would overlap, and so are drawn lighter. */
    private static final int MOST_BOLD_DOTS = 200;

    private LooFigure() {}

    public static String score(Loo loo) {
        return "Leave-one-out cross-validation over "
                + Figures.count(loo.points().size(), "index observation")
                + (loo.approximate() ? " (approximate)" : "") + ": elpd_loo " + Figures.fixed(loo.elpd(), 1)
                + " with a standard error of " + Figures.fixed(loo.elpdSe(), 1) + ", p_loo "
                + Figures.fixed(loo.pLoo(), 1) + ". Pareto k is above " + Figures.fixed(loo.paretoKLimit(), 2)
                + " for " + (loo.unreliable() == 0 ? "none" : loo.unreliable()) + " of them.";
    }

    public static Block of(Loo loo, List<DataFit> sets) {
        List<Loo.Point> points = loo.points();
        // The most influential, since those are what the figure is read for.
        List<Integer> shown = IntStream.range(0, points.size())
                .filter(i -> Double.isFinite(points.get(i).paretoK()))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -points.get(i).paretoK()))
                .limit(MOST_POINTS)
                .toList();
        List<Integer> high = shown.stream()
                .filter(i -> points.get(i).paretoK() > loo.paretoKLimit())
                .limit(MOST_LABELS)
                .toList();
        List<Layer> layers = new ArrayList<>();
        layers.add(
                new Layer.Rule(Style.ALERT.light().dashed().named("Limit of reliability"), true, loo.paretoKLimit()));
        // The data sets lie side by side, in their order and each in its own colour.
        List<String> names = points.stream().map(Loo.Point::dataSet).distinct().toList();
        Map<String, String> titles = sets.stream().collect(Collectors.toMap(DataFit::name, DataFit::title));
        for (int set = 0; set < names.size(); set++) {
            String name = names.get(set);
            List<Integer> own = shown.stream()
                    .filter(i -> points.get(i).dataSet().equals(name))
                    .toList();
            Style style = Style.series(set).named(set < MOST_NAMES ? titles.getOrDefault(name, name) : "");
            layers.add(new Layer.Points(
                    shown.size() > MOST_BOLD_DOTS ? style.light() : style,
                    Numbers.of(own, i -> i + 1),
                    Numbers.of(own, i -> points.get(i).paretoK())));
        }
        layers.add(new Layer.Labels(
                Style.DATA,
                Numbers.of(high, i -> i + 1),
                Numbers.of(high, i -> points.get(i).paretoK()),
                high.stream().map(i -> points.get(i).label()).toList()));
        String caption = score(loo)
                + " The expected log predictive density, elpd_loo, is for comparing fits to the same data, and p_loo is"
                + " the effective number of parameters. A high Pareto k marks an observation that the fit leans on."
                + " Above the limit, its part of elpd_loo is unreliable."
                + (loo.approximate()
                        ? " The figures are approximate, since the model computes a variance or a catchability from"
                                + " the data that are left out."
                        : "")
                + Phrases.shown(shown.size(), points.size(), "observations");
        if (shown.isEmpty()) {
            return new Block.Text("Cross-validation is not shown: no observation has a finite Pareto k.");
        }
        Axis x = Axis.of("Observation, in the legend's order", Axis.Ticks.WHOLE);
        return Block.Figure.of(
                "Leave-one-out cross-validation", caption, Block.Layout.WIDE, x, Axis.of("Pareto k", ""), layers);
    }
}
