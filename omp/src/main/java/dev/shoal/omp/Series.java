package dev.shoal.omp;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.stream.IntStream;

/** Yearly values, oldest first: the recorded ones, and then those simulated so far. Recorded years may have gaps. */
public final class Series {
    private final int recorded;
    private final int[] years;
    private final double[] values;
    private int size;

    /** With room for so many more, in consecutive years from {@code nextYear}. */
    Series(NavigableMap<Integer, Double> record, int nextYear, int room) {
        recorded = record.size();
        years = IntStream.concat(
                        record.keySet().stream().mapToInt(year -> year), IntStream.range(nextYear, nextYear + room))
                .toArray();
        values = Arrays.copyOf(
                record.values().stream().mapToDouble(value -> value).toArray(), recorded + room);
        size = recorded;
    }

    /** At least 1. */
    public int size() {
        return size;
    }

    /** How many of the values were recorded before the projection. */
    public int recorded() {
        return recorded;
    }

    public int year(int index) {
        return years[Objects.checkIndex(index, size)];
    }

    public double value(int index) {
        return values[Objects.checkIndex(index, size)];
    }

    public double latest() {
        return values[size - 1];
    }

    /** The mean of the latest so many values, or of all if there are fewer. */
    public double recentMean(int count) {
        return meanBefore(size, count);
    }

    /** The same, as it stood before the projection. */
    public double recordedMean(int count) {
        return meanBefore(recorded, count);
    }

    private double meanBefore(int end, int count) {
        int from = Math.max(0, end - count);
        double sum = 0;
        for (int i = from; i < end; i++) {
            sum += values[i];
        }
        return sum / (end - from);
    }

    void add(double value) {
        values[size++] = value;
    }

    void reset() {
        size = recorded;
    }
}
