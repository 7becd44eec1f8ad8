package dev.shoal.report.figure;

import dev.shoal.jobs.result.Band;
import dev.shoal.model.display.Series;
import dev.shoal.report.document.Axis;
import dev.shoal.report.document.Layer;
import dev.shoal.report.document.Numbers;
import dev.shoal.report.document.Phrases;
import dev.shoal.report.document.Style;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Medians and their intervals along an axis. */
public final class QuantileCurve {
    /** As many as a panel has pixels for. */
    public static final int MOST_POINTS = 400;

    public final double[] x;
    final double[] low;
    public final double[] median;
    final double[] high;

    /** Too many points are thinned evenly. */
    public <T> QuantileCurve(double[] places, List<T> items, Function<T, Band> band) {
        List<Band> bands = items.stream().map(band).toList();
        int[] kept = Numbers.spread(places.length, MOST_POINTS);
        x = Numbers.pick(places, kept);
        low = Numbers.pick(Numbers.of(bands, Band::q5), kept);
        median = Numbers.pick(Numbers.of(bands, Band::q50), kept);
        high = Numbers.pick(Numbers.of(bands, Band::q95), kept);
    }

    static QuantileCurve of(List<Series.Point> points, DisplayValues values) {
        return new QuantileCurve(Numbers.of(points, Series.Point::x), points, point -> values.band(point.value()));
    }

    /** False for data, and for a mode. */
    boolean varies() {
        return IntStream.range(0, x.length).anyMatch(i -> high[i] > low[i]);
    }

    public Layer line(Style style) {
        return Layer.line(style, x, median);
    }

    public Layer band(Style style) {
        return x.length == 1 ? whiskers(style) : new Layer.Band(style, x, low, high);
    }

    Layer whiskers(Style style) {
        return new Layer.Segments(style, x, low, x, high);
    }

    /** The usual picture: a line, inside its band if it has one. */
    List<Layer> layers() {
        return varies()
                ? List.of(band(Style.ESTIMATE.light().named(Phrases.INTERVAL)), line(Style.ESTIMATE.named("Median")))
                : List.of(line(Style.ESTIMATE));
    }

    boolean isPositive() {
        return Math.min(Numbers.min(low), Numbers.min(median)) >= 0;
    }

    /** Starts an axis at zero if nothing lies below. */
    Axis fit(Axis axis) {
        return isPositive() ? axis.fromZero() : axis;
    }
}
