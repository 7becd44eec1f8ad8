package dev.shoal.report.figure;

import dev.shoal.autodiff.Expr;
import dev.shoal.jobs.result.Band;
import dev.shoal.model.display.Level;
import dev.shoal.model.display.Series;
import dev.shoal.report.document.Axis;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Layer;
import dev.shoal.report.document.Phrases;
import dev.shoal.report.document.Style;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A quantity by year or by age, with its reference levels. */
final class SeriesFigure {
    private SeriesFigure() {}

    static Stream<Expr> needs(Series series) {
        return Stream.concat(
                Stream.concat(series.points().stream(), series.projected().points().stream())
                        .map(Series.Point::value),
                series.levels().stream().map(Level::value));
    }

    /** The caption gives the intervals of these. */
    static Stream<Expr> quoted(Series series) {
        return series.levels().stream().map(Level::value).filter(level -> !level.isConstant());
    }

    /** A tall one matches the Kobe plot beside it. */
    static Block of(Series series, DisplayValues values, boolean tall) {
        QuantileCurve curve = QuantileCurve.of(series.points(), values);
        List<Layer> layers = new ArrayList<>();
        List<String> caption = new ArrayList<>(List.of(meaning(series.role())));
        if (series.role() == Series.Role.CATCH && !curve.varies()) {
            layers.add(new Layer.Bars(
                    Style.MUTED.named(series.y().title()), curve.x, new double[curve.x.length], curve.median, 0.8));
        } else if (series.role() == Series.Role.DEVIATION) {
            layers.add(new Layer.Rule(Style.MUTED.light(), true, 0));
            if (curve.varies()) {
                layers.add(curve.whiskers(Style.ESTIMATE.light().named(Phrases.INTERVAL)));
            }
            layers.add(new Layer.Points(Style.ESTIMATE.named(curve.varies() ? "Median" : ""), curve.x, curve.median));
        } else {
            layers.addAll(curve.layers());
        }
        if (!series.projected().points().isEmpty()) {
            layers.addAll(projected(series, values));
            caption.add("The grey part is projected " + series.projected().assumption() + ".");
        }
        List<Level> levels = series.levels();
        for (int i = 0; i < levels.size(); i++) {
            Level level = levels.get(i);
            Band band = values.band(level.value());
            String name = Phrases.upper(level.label());
            String colour = level.bad() == Level.Side.NEITHER ? "data" : "alert";
            layers.add(new Layer.Rule(new Style(colour, Style.Weight.LIGHT, 1 + i % 3, name), true, band.q50()));
            if (band.q5() < band.q95()) {
                caption.add(name + " is drawn at its median (" + Phrases.INTERVAL + " " + Phrases.rough(band.q5())
                        + " to " + Phrases.rough(band.q95()) + ").");
            }
        }
        Axis x = Axis.along(series.x(), curve.x);
        Axis y = curve.fit(Axis.of(series.y()));
        Block.Layout layout = tall ? Block.Layout.SQUARE : Block.Layout.HALF;
        return Block.Figure.of(series.y().title(), String.join(" ", caption).strip(), layout, x, y, layers);
    }

    /** From the last assessed point, so that there is no gap. */
    private static List<Layer> projected(Series series, DisplayValues values) {
        List<Series.Point> points = new ArrayList<>(series.projected().points());
        points.add(0, series.points().get(series.points().size() - 1));
        QuantileCurve future = QuantileCurve.of(points, values);
        return List.of(
                future.band(Style.MUTED.light()),
                future.line(Style.MUTED
                        .dashed()
                        .named("Projected " + series.projected().assumption())));
    }

    private static String meaning(Series.Role role) {
        return switch (role) {
            case BIOMASS -> "The size of the stock. Its trend is usually better known than its scale.";
            case DEPLETION -> "1 is the stock as it would be, on average, with no fishing.";
            case RECRUITMENT -> "The young fish that join the stock each year.";
            case DEVIATION ->
                "Above 0, a year was better than the model expects. Long runs on one side suggest"
                        + " a lasting change.";
            case FISHING_PRESSURE -> "How hard the stock was fished.";
            case CATCH -> "What was taken from the stock.";
            case SELECTIVITY -> "How readily fish are caught, relative to those that are caught most readily.";
            case BIOMASS_OVER_MSY -> "Below 1, the stock is smaller than at maximum sustainable yield.";
            case FISHING_OVER_MSY -> "Above 1, fishing is harder than at maximum sustainable yield.";
            case OTHER -> "";
        };
    }
}
