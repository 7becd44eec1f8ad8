package dev.shoal.jobs.checks;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.CombinatoricsUtils;

/** The runs test of Wald and Wolfowitz, exact and one-sided: too few runs mean a trend that the model misses. */
final class SignRuns {
    /** No order of fewer residuals is unlikely enough to fail. */
    private static final int LEAST = 6;

    private SignRuns() {}

    /** Residuals of 0 are left out. */
    static Optional<DataFit.Runs> of(double[] residuals) {
        double[] signs = Arrays.stream(residuals)
                .map(Math::signum)
                .filter(sign -> Math.abs(sign) == 1)
                .toArray();
        int n = signs.length;
        if (n < LEAST) {
            return Optional.empty();
        }
        int runs = 1;
        for (int i = 1; i < n; i++) {
            runs += signs[i] == signs[i - 1] ? 0 : 1;
        }
        int above = (int) Arrays.stream(signs).filter(sign -> sign > 0).count();
        int below = n - above;
        // Given their counts, signs that are all alike have only one order. So these are held against a fair coin.
        double p = runs == 1 ? Math.scalb(1.0, 1 - n) : atMost(runs, above, below);
        double expected = runs == 1 ? (n + 1) / 2.0 : 1 + 2.0 * above * below / n;
        return Optional.of(new DataFit.Runs(runs, expected, p, p >= RunChecks.LEVEL));
    }

    /** The runs take turns, so one sign has half of them rounded up, and the other the rest. */
    private static double atMost(int runs, int above, int below) {
        double orders = CombinatoricsUtils.binomialCoefficientLog(above + below, above);
        double p = 0;
        for (int r = 2; r <= runs; r++) {
            p += StrictMath.exp(logSplits(above, (r + 1) / 2) + logSplits(below, r / 2) - orders)
                    + StrictMath.exp(logSplits(above, r / 2) + logSplits(below, (r + 1) / 2) - orders);
        }
        return Math.min(1, p);
    }

    private static double logSplits(int items, int runs) {
        return runs > items
                ? Double.NEGATIVE_INFINITY
                : Gamma.logGamma(items) - Gamma.logGamma(runs) - Gamma.logGamma(items - runs + 1);
    }
}
