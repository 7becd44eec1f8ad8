package dev.shoal.api;

import java.time.Duration;
import java.util.List;
import java.util.function.LongSupplier;
import org.HdrHistogram.Histogram;

/** A Prometheus summary: the count and sum of all durations, and quantiles of those of the last half to whole hour. */
final class Timings {
    static final Duration PERIOD = Duration.ofMinutes(30);

    private static final List<Double> QUANTILES = List.of(0.5, 0.9, 0.99, 1.0);
    private static final int DIGITS = 2;

    private final LongSupplier nanoTime;
    private Histogram earlier = new Histogram(DIGITS);
    private Histogram current = new Histogram(DIGITS);
    private long periodStart;
    private long count;
    private long sumMicros;

    Timings(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
        periodStart = nanoTime.getAsLong();
    }

    synchronized void add(Duration duration) {
        turn();
        // The clocks of a cluster's machines can differ.
        long micros = Math.max(0, duration.toNanos() / 1000);
        current.recordValue(micros);
        count++;
        sumMicros += micros;
    }

    private void turn() {
        long periods = (nanoTime.getAsLong() - periodStart) / PERIOD.toNanos();
        if (periods > 0) {
            earlier = periods == 1 ? current : new Histogram(DIGITS);
            current = new Histogram(DIGITS);
            periodStart += periods * PERIOD.toNanos();
        }
    }

    /** The labels are empty, or as they stand between braces. */
    synchronized void write(String name, String labels, StringBuilder page) {
        turn();
        Histogram recent = current.copy();
        recent.add(earlier);
        for (double quantile : QUANTILES) {
            double seconds =
                    recent.getTotalCount() == 0 ? Double.NaN : recent.getValueAtPercentile(100 * quantile) / 1e6;
            page.append(name + "{" + labels + (labels.isEmpty() ? "" : ",") + "quantile=\"" + quantile + "\"} ")
                    .append(seconds + "\n");
        }
        String braced = labels.isEmpty() ? "" : "{" + labels + "}";
        page.append(name + "_sum" + braced + " " + sumMicros / 1e6 + "\n");
        page.append(name + "_count" + braced + " " + count + "\n");
    }
}
