package dev.shoal.chains;

/** One series of split chains, with its plain R-hat and effective sample size (Vehtari et al. 2021, section 3). */
final class HalfChains {
    /** A series whose range is less than this counts as constant. */
    static final double LEAST_RANGE = 0x1p-52;

    private final int length;
    private final int size;
    private final double[] means;
    private final double varianceOfMeans;
    private final boolean varies;
    private final Autocovariance autocovariance;

    /** Takes over {@code values}, which holds {@code count} half-chains end to end, and centres each in place. */
    HalfChains(double[] values, int count) {
        size = values.length;
        length = size / count;
        varies = varies(values);
        means = new double[count];
        for (int half = 0; half < count; half++) {
            means[half] = centre(values, half * length, (half + 1) * length);
        }
        varianceOfMeans = Moments.variance(means, Moments.mean(means));
        autocovariance = new Autocovariance(values, length);
    }

    /** Whether the range reaches the least one. A value that is not finite shows in the means instead. */
    private static boolean varies(double[] values) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            least = Math.min(least, value);
            greatest = Math.max(greatest, value);
            if (greatest - least >= LEAST_RANGE) {
                return true;
            }
        }
        return false;
    }

    private static double centre(double[] values, int from, int to) {
        // Summing from the first value keeps the digits of a narrow series, and leaves a constant one exactly zero.
        double origin = from < to ? values[from] : 0;
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += values[i] - origin;
        }
        double offset = sum / (to - from);
        for (int i = from; i < to; i++) {
            values[i] = values[i] - origin - offset;
        }
        return origin + offset;
    }

    private boolean defined(int leastLength) {
        return length >= leastLength && varies && Double.isFinite(varianceOfMeans);
    }

    /** The mean of each half-chain. */
    double[] means() {
        return means.clone();
    }

    /** W: the mean of the half-chains' variances. */
    double withinVariance() {
        return autocovariance.at(0) * length / (length - 1);
    }

    double rhat() {
        if (!defined(2)) {
            return Double.NaN;
        }
        return Math.sqrt((length * varianceOfMeans / withinVariance() + length - 1) / length);
    }

    /** Sums autocorrelations in pairs while these stay positive, never letting them rise (Geyer 1992). */
    double ess() {
        if (!defined(3)) {
            return Double.NaN;
        }
        int lag = 0;
        double even = 1;
        double pair = even + autocorrelation(1);
        double ceiling = pair;
        double sum = 0;
        while (pair > 0 && lag < length - 5) {
            ceiling = Math.min(ceiling, pair);
            sum += ceiling;
            lag += 2;
            even = autocorrelation(lag);
            pair = even + autocorrelation(lag + 1);
        }
        if (Double.isNaN(pair)) {
            return Double.NaN;
        }
        double last = even > 0 || pair >= 0 ? even : 0;
        double time = lag == 0 ? 2 : -1 + 2 * sum + last;
        return size / Math.max(time, 1 / StrictMath.log10(size));
    }

    private double autocorrelation(int lag) {
        return 1 - (withinVariance() - autocovariance.at(lag)) / (autocovariance.at(0) + varianceOfMeans);
    }
}
