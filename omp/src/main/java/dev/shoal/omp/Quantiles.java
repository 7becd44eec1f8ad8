package dev.shoal.omp;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;

/** The quantiles of several samples together, each sample with a weight. */
public final class Quantiles {
    private final List<double[]> samples;
    private final List<Double> weights;

    /** Sorts the samples in place. The weights add up to 1. */
    public Quantiles(List<double[]> samples, List<Double> weights) {
        samples.forEach(Arrays::sort);
        this.samples = samples;
        this.weights = weights;
    }

    /** The least value with at least this share of the weight at or below it. */
    public double at(double probability) {
        double least = Double.POSITIVE_INFINITY;
        for (double[] sample : samples) {
            // Rounding in the weights must not move a quantile that falls exactly on a step.
            int first = firstWhere(sample, value -> cumulative(value) >= probability - 1e-12);
            least = first < sample.length ? Math.min(least, sample[first]) : least;
        }
        return least;
    }

    private double cumulative(double value) {
        double share = 0;
        for (int i = 0; i < samples.size(); i++) {
            share += weights.get(i) * firstWhere(samples.get(i), each -> each > value) / samples.get(i).length;
        }
        return share;
    }

    /** The first place at which a test holds, if it holds from there on; the length if nowhere. */
    private static int firstWhere(double[] sorted, DoublePredicate test) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (test.test(sorted[middle])) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
