package dev.shoal.bench;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** The median and range of repeated measurements. */
record Spread(double median, double least, double most) {
    static <T> Spread of(List<T> runs, ToDoubleFunction<T> measure) {
        double[] sorted = runs.stream().mapToDouble(measure).sorted().toArray();
        int n = sorted.length;
        return new Spread((sorted[(n - 1) / 2] + sorted[n / 2]) / 2, sorted[0], sorted[n - 1]);
    }

    @Override
    public String toString() {
        return Table.figure(median) + " (" + Table.figure(least) + " to " + Table.figure(most) + ")";
    }
}
