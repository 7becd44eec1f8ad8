package dev.shoal.jobs.checks;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Importance ratios whose largest have been replaced by the quantiles of a generalised Pareto distribution fitted to
 * them (Vehtari, Simpson, Gelman, Yao and Gabry 2024).
 *
 * @param logWeights up to a constant
 * @param k the shape of that distribution; infinite if it cannot be fitted, and NaN if the ratios are all the same
 */
@SuppressWarnings("ArrayRecordComponent")
record ParetoSmoothing(double[] logWeights, double k) {
    private static final int LEAST_TAIL = 5;
    private static final int LEAST_GRID = 30;
    /** The shape is shrunk towards a half, as if by this many further values. */
    private static final int PRIOR_VALUES = 10;

    /** The efficiency is the effective number of the draws over their number. */
    static ParetoSmoothing of(double[] logRatios, double efficiency) {
        int draws = logRatios.length;
        double[] sorted = logRatios.clone();
        Arrays.sort(sorted);
        double largest = sorted[draws - 1];
        double[] logWeights =
                Arrays.stream(logRatios).map(ratio -> ratio - largest).toArray();
        int length = (int) Math.ceil(Math.min(0.2 * draws, 3 * Math.sqrt(draws / efficiency)));
        if (sorted[0] == largest) {
            return new ParetoSmoothing(logWeights, Double.NaN);
        }
        if (length < LEAST_TAIL || !Double.isFinite(largest) || sorted[draws - length] == largest) {
            return new ParetoSmoothing(logWeights, Double.POSITIVE_INFINITY);
        }
        int[] high = IntStream.range(0, draws)
                .filter(draw -> logRatios[draw] >= sorted[draws - length])
                .boxed()
                .sorted(Comparator.comparingDouble(draw -> logRatios[draw]))
                .mapToInt(draw -> draw)
                .toArray();
        int[] tail = Arrays.copyOfRange(high, high.length - length, high.length);
        double cutoff = StrictMath.exp(sorted[draws - length - 1] - largest);
        double[] excess = IntStream.of(tail)
                .mapToDouble(draw -> StrictMath.exp(logWeights[draw]) - cutoff)
                .toArray();
        double theta = theta(excess);
        double fitted = shape(theta, excess);
        double k = (fitted * length + 0.5 * PRIOR_VALUES) / (length + PRIOR_VALUES);
        if (!Double.isFinite(k)) {
            return new ParetoSmoothing(logWeights, Double.POSITIVE_INFINITY);
        }
        for (int i = 0; i < length; i++) {
            double quantile = -fitted / theta * StrictMath.expm1(-k * StrictMath.log1p(-(i + 0.5) / length)) / k;
            logWeights[tail[i]] = Math.min(0, StrictMath.log(quantile + cutoff));
        }
        return new ParetoSmoothing(logWeights, k);
    }

    /** The posterior mean of -k / sigma over the grid of Zhang and Stephens (2009). The values are in order. */
    private static double theta(double[] excess) {
        int n = excess.length;
        double[] grid = new double[LEAST_GRID + (int) Math.sqrt(n)];
        double quartile = excess[(int) (n / 4.0 + 0.5) - 1];
        Arrays.setAll(grid, j -> 1 / excess[n - 1] + (1 - Math.sqrt(grid.length / (j + 0.5))) / (3 * quartile));
        double[] profile = Arrays.stream(grid)
                .map(theta -> {
                    double k = shape(theta, excess);
                    return n * (StrictMath.log(-theta / k) - k - 1);
                })
                .toArray();
        double total = logSumExp(profile);
        return IntStream.range(0, grid.length)
                .mapToDouble(j -> grid[j] * StrictMath.exp(profile[j] - total))
                .sum();
    }

    private static double shape(double theta, double[] excess) {
        double sum = 0;
        for (double x : excess) {
            sum += StrictMath.log1p(-theta * x);
        }
        return sum / excess.length;
    }

    /** The log of the weighted mean of exp(logValues). */
    double logMean(double[] logValues) {
        double[] terms = new double[logValues.length];
        Arrays.setAll(terms, draw -> logWeights[draw] + logValues[draw]);
        return logSumExp(terms) - logSumExp(logWeights);
    }

    static double logSumExp(double[] terms) {
        double largest = Double.NEGATIVE_INFINITY;
        for (double term : terms) {
            largest = Math.max(largest, term);
        }
        double sum = 0;
        for (double term : terms) {
            sum += StrictMath.exp(term - largest);
        }
        return largest + StrictMath.log(sum);
    }
}
