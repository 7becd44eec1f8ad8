package dev.shoal.omp;

import java.util.Arrays;

/** The mean of one number per replicate, summed by batch of posterior draws. */
final class BatchMean {
    private final double[] sums;
    private double squares;

    BatchMean(int batches) {
        sums = new double[batches];
    }

    void add(int batch, double value) {
        sums[batch] += value;
        squares += value * value;
    }

    void add(int batch, boolean happened) {
        add(batch, happened ? 1 : 0);
    }

    /**
     * Replicates that share a draw, or have neighbouring ones, are not independent. The error is therefore that of the
     * batch means, unless independent replicates would give a larger one.
     *
     * @param counts of the replicates in each batch
     */
    Estimate estimate(long[] counts) {
        double n = (double) Arrays.stream(counts).sum();
        double mean = Arrays.stream(sums).sum() / n;
        double scatter = 0;
        for (int batch = 0; batch < sums.length; batch++) {
            double residual = sums[batch] - mean * counts[batch];
            scatter += residual * residual;
        }
        double batched = sums.length > 1 ? scatter / (n * n) * sums.length / (sums.length - 1) : 0;
        double independent = (squares / n - mean * mean) / (n - 1);
        return new Estimate(mean, n > 1 ? Math.sqrt(Math.max(batched, independent)) : Double.NaN);
    }
}
