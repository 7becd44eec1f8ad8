package dev.shoal.report.figure;

import dev.shoal.autodiff.Expr;
import dev.shoal.jobs.result.Band;
import dev.shoal.model.display.Relation;
import dev.shoal.report.document.Axis;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Layer;
import dev.shoal.report.document.Numbers;
import dev.shoal.report.document.Panel;
import dev.shoal.report.document.Phrases;
import dev.shoal.report.document.Style;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One quantity against another, such as recruits against spawners, with the model's curve. */
final class RelationFigure {
    private static final int GRID = 41;

    private final Relation relation;
    private final List<Band> xs;
    private final List<Band> ys;
    private final double[] grid;
    private final List<Expr> curve;

    /** The curve is laid over the reach of the points, so it needs a second evaluation. */
    RelationFigure(Relation relation, DisplayValues values) {
        this.relation = relation;
        xs = relation.points().stream().map(point -> values.band(point.x())).toList();
        ys = relation.points().stream().map(point -> values.band(point.y())).toList();
        double highest = Numbers.max(Numbers.of(xs, Band::q50));
        double from = relation.fromZero() ? 0 : Numbers.min(Numbers.of(xs, Band::q50));
        double to = from + 1.05 * (highest - from);
        DoubleFunction<Expr> function = relation.curve();
        // Just off its start, where a curve may be undefined.
        grid = Numbers.of(to > from ? GRID : 0, i -> from + (to - from) * Math.max(1e-3, i) / (GRID - 1));
        curve = function == null
                ? List.of()
                : DoubleStream.of(grid).mapToObj(function).toList();
    }

    static Stream<Expr> needs(Relation relation) {
        return relation.points().stream().flatMap(point -> Stream.of(point.x(), point.y()));
    }

    Stream<Expr> curve() {
        return curve.stream();
    }

    Block figure(DisplayValues curves) {
        QuantileCurve points = new QuantileCurve(Numbers.of(xs, Band::q50), ys, band -> band);
        List<Layer> layers = new ArrayList<>();
        if (!curve.isEmpty()) {
            QuantileCurve line = new QuantileCurve(grid, curve, curves::band);
            if (line.varies()) {
                layers.add(line.band(Style.ESTIMATE.light().named(Phrases.INTERVAL)));
            }
            layers.add(line.line(Style.ESTIMATE.named("The model's curve")));
        }
        if (points.varies()) {
            layers.add(points.whiskers(Style.MUTED.faint()));
        }
        layers.add(new Layer.Points(Style.DATA, points.x, points.median));
        int[] ends = Numbers.spread(xs.size(), 2);
        layers.add(new Layer.Labels(
                Style.DATA,
                Numbers.pick(Numbers.of(xs, Band::q50), ends),
                Numbers.pick(Numbers.of(ys, Band::q50), ends),
                IntStream.of(ends)
                        .mapToObj(i -> relation.points().get(i).label())
                        .toList()));
        Axis x = Axis.of(relation.x());
        Axis y = Axis.of(relation.y());
        // Beyond a draw's own range its curve may plunge, which must not flatten the dots.
        Axis height = y.between(Math.min(0, 1.1 * Numbers.min(points.low)), Double.NaN);
        Panel panel = relation.fromZero() ? new Panel("", x.fromZero(), height, layers) : new Panel("", x, y, layers);
        String caption = (points.varies() ? "Each dot is a median, with the 90% interval of its height. " : "")
                + "The first and the last dot are labelled."
                + (curve.isEmpty() ? "" : " The curve is what the model expects; single dots scatter about it.");
        return new Block.Figure(relation.title(), caption, Block.Layout.HALF, List.of(panel));
    }
}
