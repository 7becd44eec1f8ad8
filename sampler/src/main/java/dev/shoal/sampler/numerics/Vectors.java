package dev.shoal.sampler.numerics;

import java.util.Arrays;
import java.util.List;

/** Small operations on arrays of doubles. Sums run in index order, so their bits are the same everywhere. */
public final class Vectors {
    private Vectors() {}

    public static double[] of(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** Element by element. */
    public static double[] product(double[] a, double[] b) {
        double[] product = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            product[i] = a[i] * b[i];
        }
        return product;
    }

    /** Zeros, but for a 1 at the index. */
    public static double[] unit(int length, int index) {
        double[] unit = new double[length];
        unit[index] = 1;
        return unit;
    }

    /** Adds factor times x to y. */
    public static void addTo(double[] y, double factor, double[] x) {
        for (int i = 0; i < y.length; i++) {
            y[i] += factor * x[i];
        }
    }

    /** The point that lies a share of the way from a to b. */
    public static double[] between(double[] a, double[] b, double share) {
        double[] point = new double[a.length];
        Arrays.setAll(point, i -> a[i] + share * (b[i] - a[i]));
        return point;
    }

    public static void copy(double[] from, double[] to) {
        System.arraycopy(from, 0, to, 0, to.length);
    }

    public static boolean allFinite(double[] values) {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }

    public static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    public static double clamp(double value, double least, double most) {
        return Math.max(least, Math.min(most, value));
    }
}
