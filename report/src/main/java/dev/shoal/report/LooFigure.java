package dev.shoal.report;

import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.result.Loo;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Leave-one-out cross-validation of one fit. */
final class LooFigure {
    private static final int MOST_POINTS = 1000;
    private static final int MOST_LABELS = 8;

    private LooFigure() {}

    static Block of(Loo loo) {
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
        layers.add(new Layer.Rule(Pen.ALERT.light().dashed().named("Limit of reliability"), true, loo.paretoKLimit()));
        layers.add(new Layer.Points(
                shown.size() > 100 ? Pen.ESTIMATE.light() : Pen.ESTIMATE,
                Numbers.of(shown, i -> i + 1),
                Numbers.of(shown, i -> points.get(i).paretoK())));
        layers.add(new Layer.Labels(
                Pen.DATA,
                Numbers.of(high, i -> i + 1),
                Numbers.of(high, i -> points.get(i).paretoK()),
                high.stream()
                        .map(i -> points.get(i).dataSet() + " " + points.get(i).label())
                        .toList()));
        String caption = "The expected log predictive density (elpd) is " + Figures.fixed(loo.elpd(), 1)
                + ", with a standard error of " + Figures.fixed(loo.elpdSe(), 1) + " and "
                + Figures.fixed(loo.pLoo(), 1) + " effective parameters. It is for comparing fits to the same data."
                + " A high Pareto k marks an observation that the fit leans on. Above the limit, its part"
                + " of the elpd is unreliable: that holds for " + loo.unreliable() + " of " + points.size() + "."
                + (loo.approximate()
                        ? " The figures are approximate, since the model computes a variance or a catchability from"
                                + " the data that are left out."
                        : "")
                + Words.shown(MOST_POINTS, points.size(), "observations");
        Panel panel = new Panel("", Axis.of("Observation", Axis.Ticks.WHOLE), Axis.of("Pareto k", ""), layers);
        return new Block.Figure("Leave-one-out cross-validation", caption, Block.Layout.HALF, List.of(panel));
    }
}
