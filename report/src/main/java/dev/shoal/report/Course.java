package dev.shoal.report;

import dev.shoal.jobs.result.Band;
import dev.shoal.model.display.Series;
import java.util.List;
import java.util.stream.DoubleStream;

/** Medians and their intervals along an axis. */
final class Course {
    /** As many as a panel has pixels for. */
    static final int MOST_POINTS = 400;

    final double[] x;
    final double[] low;
    final double[] median;
    final double[] high;

    /** Too many points are thinned evenly. */
    Course(double[] places, List<Band> bands) {
        int[] kept = Numbers.spread(places.length, MOST_POINTS);
        x = Numbers.pick(places, kept);
        low = Numbers.pick(Numbers.of(bands, Band::q5), kept);
        median = Numbers.pick(Numbers.of(bands, Band::q50), kept);
        high = Numbers.pick(Numbers.of(bands, Band::q95), kept);
    }

    static Course of(List<Series.Point> points, Values values) {
        return new Course(
                Numbers.of(points, Series.Point::x),
                points.stream().map(point -> values.band(point.value())).toList());
    }

    /** False for data, and for a mode. */
    boolean varies() {
        return DoubleStream.of(Numbers.of(x.length, i -> high[i] - low[i])).anyMatch(width -> width > 0);
    }

    Layer line(Pen pen) {
        return x.length == 1 ? new Layer.Points(pen, x, median) : new Layer.Line(pen, x, median);
    }

    Layer band(Pen pen) {
        return x.length == 1 ? whiskers(pen) : new Layer.Band(pen, x, low, high);
    }

    Layer whiskers(Pen pen) {
        return new Layer.Segments(pen, x, low, x, high);
    }

    /** The usual picture: a line, inside its band if it has one. */
    List<Layer> layers() {
        return varies()
                ? List.of(band(Pen.ESTIMATE.light().named(Words.INTERVAL)), line(Pen.ESTIMATE.named("Median")))
                : List.of(line(Pen.ESTIMATE));
    }

    boolean isPositive() {
        return Math.min(Numbers.min(low), Numbers.min(median)) >= 0;
    }

    /** Starts an axis at zero if nothing lies below. */
    Axis fit(Axis axis) {
        return isPositive() ? axis.fromZero() : axis;
    }
}
