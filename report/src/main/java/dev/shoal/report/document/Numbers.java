package dev.shoal.report.document;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/** Small chores on the arrays that layers are made of. */
public final class Numbers {
    private Numbers() {}

    public static double[] of(int length, IntToDoubleFunction value) {
        double[] values = new double[length];
        Arrays.setAll(values, value);
        return values;
    }

    public static <T> double[] of(List<T> items, ToDoubleFunction<? super T> value) {
        return of(items.size(), i -> value.applyAsDouble(items.get(i)));
    }

    public static double[] of(List<? extends Number> items) {
        return of(items, Number::doubleValue);
    }

    public static double[] one(double value) {
        return new double[] {value};
    }

    public static double[] map(double[] values, DoubleUnaryOperator change) {
        return of(values.length, i -> change.applyAsDouble(values[i]));
    }

    /** The least finite value; infinite if there is none. */
    public static double min(double[] values) {
        return Arrays.stream(values).filter(Double::isFinite).min().orElse(Double.POSITIVE_INFINITY);
    }

    /** The greatest finite value; minus infinity if there is none. */
    public static double max(double[] values) {
        return Arrays.stream(values).filter(Double::isFinite).max().orElse(Double.NEGATIVE_INFINITY);
    }

    /** At most so many of the places 0 to {@code count} - 1, evenly spread, with the first and the last. */
    public static int[] spread(int count, int most) {
        int[] places = new int[Math.min(count, most)];
        Arrays.setAll(places, i -> (int) ((long) i * (count - 1) / Math.max(1, places.length - 1)));
        return places;
    }

    /** At most so many of the items, evenly spread, with the first and the last. */
    public static <T> List<T> spread(List<T> items, int most) {
        return Arrays.stream(spread(items.size(), most)).mapToObj(items::get).toList();
    }

    public static double[] pick(double[] values, int[] places) {
        return of(places.length, i -> values[places[i]]);
    }
}
