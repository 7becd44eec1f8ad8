package dev.shoal.autodiff;

import static dev.shoal.autodiff.Elementary.exp;
import static dev.shoal.autodiff.Elementary.log;

import dev.shoal.autodiff.Incomplete.Part;
import java.util.function.DoubleUnaryOperator;

/** The inverses of the normal integral and of the {@link Incomplete} functions. Each takes log odds. */
final class Quantiles {
    private static final double LN2 = 0.6931471805599453;
    private static final double SQRT_TWO_PI = 2.5066282746310002;
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final int MOST_STEPS = 200;

    /** A Newton step this small leaves an error of its square. */
    private static final double LAST_STEP = 1e-9;

    private Quantiles() {}

    static double normal(double odds) {
        double size = Math.abs(odds);
        if (!(size < INFINITY)) {
            return odds;
        }
        // The log odds are convex above 0 and this start lies beyond the root, so Newton's steps fall straight to it.
        double z = Math.min(size * SQRT_TWO_PI / 4, Math.sqrt(2) * Math.sqrt(size));
        for (int step = 0; step < MOST_STEPS && z > 1e-5; step++) {
            double logTail = log(Lowering.normalTail(z)) - 0.5 * z * z;
            double change = (Gammas.log1p(-exp(logTail)) - logTail - size) / normalOddsSlope(z);
            z -= change;
            if (!(change > LAST_STEP * z)) {
                break;
            }
        }
        return Math.copySign(z, odds);
    }

    /** The slope of the normal log odds at a z of 0 or more. */
    static double normalOddsSlope(double z) {
        double ratio = Lowering.normalTail(z);
        return 1 / (SQRT_TWO_PI * ratio * (1 - ratio * exp(-0.5 * z * z)));
    }

    /** As a log, since the quantile of a small shape underflows. */
    static double logOfGamma(double a, double odds) {
        if (!(a > 0) || !Double.isFinite(odds)) {
            return a > 0 ? odds : Double.NaN;
        }
        // P <= x^a / Gamma(a + 1) and 1 - P <= 2^a exp(-x / 2) bound the root. Wilson and Hilferty give the start.
        double low = (Gammas.logGamma(a + 1) - Gammas.softplus(-odds)) / a;
        double high = log(2 * (a * LN2 + Gammas.softplus(odds)));
        double cubeRoot = 1 - 1 / (9 * a) + normal(odds) / (3 * Math.sqrt(a));
        double start = cubeRoot > 0 ? Math.min(high, Math.max(low, log(a) + 3 * log(cubeRoot))) : low;
        if (a > 1e8 && Math.abs(cubeRoot - 1) < 1e-3) {
            return start; // within 1e-7 standard deviations
        }
        return solve(
                s -> Incomplete.gamma(a, s, Part.VALUE) - odds,
                s -> Incomplete.gamma(a, s, Part.BY_POINT),
                start,
                high);
    }

    static double logitOfBeta(double a, double b, double odds) {
        if (!(a > 0 && b > 0) || !Double.isFinite(odds)) {
            return a > 0 && b > 0 ? odds : Double.NaN;
        }
        return solve(
                s -> Incomplete.beta(a, b, s, Part.VALUE) - odds,
                s -> Incomplete.beta(a, b, s, Part.BY_POINT),
                log(a / b) + normal(odds) * Math.sqrt(1 / a + 1 / b),
                INFINITY);
    }

    /** The root of a rising function, by Newton's steps, or by bisection where one would leave what is left. */
    private static double solve(DoubleUnaryOperator f, DoubleUnaryOperator slope, double start, double ceiling) {
        double low = -INFINITY;
        double high = ceiling;
        double x = start;
        for (int step = 0; step < MOST_STEPS; step++) {
            double value = f.applyAsDouble(x);
            double next = x - value / slope.applyAsDouble(x);
            if (!(Math.abs(value) > LAST_STEP) || next == x) {
                return next;
            }
            low = value < 0 ? x : low;
            high = value > 0 ? x : high;
            next = next > low && next < high ? next : (low + high) / 2;
            if (next == low || next == high) {
                return x;
            }
            x = next;
        }
        return x;
    }

    static double poisson(double mean, double odds) {
        if (!(mean > 0)) {
            return mean == 0 ? 0 : Double.NaN;
        }
        double logMean = log(mean);
        return count(k -> -Incomplete.gamma(k + 1, logMean, Part.VALUE), odds, mean, mean, 1, INFINITY);
    }

    static double binomial(double logit, double n, double odds) {
        if (!(n >= 0 && n == Math.floor(n)) || Double.isNaN(logit)) {
            return Double.NaN;
        }
        double p = 1 / (1 + exp(-logit));
        double q = 1 / (1 + exp(logit));
        return count(k -> Incomplete.beta(n - k, k + 1, -logit, Part.VALUE), odds, n * p, n * p * q, q - p, n);
    }

    static double negativeBinomial(double logit, double r, double odds) {
        if (!(r > 0)) {
            return r == 0 ? 0 : Double.NaN;
        }
        double ratio = exp(-logit);
        double mean = r * ratio;
        return count(
                k -> Incomplete.beta(r, k + 1, logit, Part.VALUE),
                odds,
                mean,
                mean * (1 + ratio),
                1 + 2 * ratio,
                INFINITY);
    }

    /**
     * The least count whose cumulative log odds reach the given ones.
     *
     * @param lean the third central moment over the variance
     */
    private static double count(
            DoubleUnaryOperator cumulative, double odds, double mean, double variance, double lean, double most) {
        double z = normal(odds);
        if (variance == 0 || !Double.isFinite(mean + z)) {
            return variance == 0 ? mean : Math.max(0, Math.min(most, mean + z));
        }
        double guess = mean + Math.sqrt(variance) * z + lean * (z * z - 1) / 6;
        guess = Double.isFinite(guess) ? guess : mean;
        guess = Math.max(0, Math.min(most, Math.ceil(guess - 0.5)));
        if (variance > 1e7 * Math.max(1, lean * lean) && Math.abs(z) < 8) {
            return guess; // Cornish and Fisher's: probabilities are then right to 1e-8, and the series are long
        }
        // The answer is above low and at most high. Strides double until both are known, and then the gap is halved.
        double low = -1;
        double high = most;
        double k = Math.min(guess, most - 1);
        for (double stride = Math.max(1, Math.ulp(k)); k > low && k < high; stride *= 2) {
            double reached = cumulative.applyAsDouble(k);
            if (Double.isNaN(reached)) {
                return Double.NaN;
            }
            low = reached < odds ? k : low;
            high = reached < odds ? high : k;
            double middle = Math.floor(low / 2 + high / 2);
            k = reached < odds ? Math.min(k + stride, middle) : Math.max(k - stride, middle);
        }
        return high;
    }
}
