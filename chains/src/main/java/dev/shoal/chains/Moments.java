package dev.shoal.chains;

/** Means and variances, summed in index order so that they have the same bits everywhere. */
final class Moments {
    private Moments() {}

    static double mean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        double rough = sum / values.length;
        if (!Double.isFinite(rough)) {
            return rough;
        }
        // A second pass takes out the rounding of the first, which matters when the spread is tiny beside the mean.
        double excess = 0;
        for (double value : values) {
            excess += value - rough;
        }
        return rough + excess / values.length;
    }

    /** The variance about the values' own {@code mean}, with divisor n - 1. */
    static double variance(double[] values, double mean) {
        double sum = 0;
        for (double value : values) {
            sum += (value - mean) * (value - mean);
        }
        return sum / (values.length - 1);
    }
}
