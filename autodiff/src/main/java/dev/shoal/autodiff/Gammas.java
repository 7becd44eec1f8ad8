package dev.shoal.autodiff;

import static dev.shoal.autodiff.Elementary.exp;
import static dev.shoal.autodiff.Elementary.log;

/**
 * The gamma function and its kin, for positive arguments: each steps up to 10 by its recurrence, and takes Stirling's
 * series from there (Abramowitz and Stegun 6.1.40, 6.3.18 and 6.4.12).
 */
final class Gammas {
    static final double LOG_SQRT_TWO_PI = 0.9189385332046728;

    /** From here on, the first term that the series leave out is below 1e-16. */
    static final double LARGE = 10;

    // With the Bernoulli numbers B(2n): B / (2n (2n - 1)), B / 2n, and B.
    private static final double[] LOG_SERIES = {
        1.0 / 12, -1.0 / 360, 1.0 / 1260, -1.0 / 1680, 1.0 / 1188, -691.0 / 360360, 1.0 / 156
    };
    private static final double[] DIGAMMA_SERIES = {
        1.0 / 12, -1.0 / 120, 1.0 / 252, -1.0 / 240, 1.0 / 132, -691.0 / 32760, 1.0 / 12
    };
    private static final double[] TRIGAMMA_SERIES = {
        1.0 / 6, -1.0 / 30, 1.0 / 42, -1.0 / 30, 5.0 / 66, -691.0 / 2730, 7.0 / 6
    };

    private Gammas() {}

    /** By Kahan's device: the quotient undoes the rounding of 1 + x. */
    static double log1p(double x) {
        double u = 1 + x;
        return u == 1 || u == Double.POSITIVE_INFINITY ? x : log(u) * (x / (u - 1));
    }

    static double expm1(double x) {
        double u = exp(x);
        return u == 1 ? x : Math.abs(x) < 1 ? (u - 1) * (x / log(u)) : u - 1;
    }

    /** ln(1 + exp(x)), with full relative precision. */
    static double softplus(double x) {
        return Math.max(x, 0) + log1p(exp(-Math.abs(x)));
    }

    /** Its error is about 5e-15 where the result is small, but 0 at 1 and 2. */
    static double logGamma(double x) {
        if (x == 1 || x == 2) {
            return 0;
        }
        if (!(x >= 0) || x == Double.POSITIVE_INFINITY) {
            return x < 0 ? Double.NaN : x;
        }
        double product = 1;
        double y = x;
        for (; y < LARGE; y++) {
            product *= y;
        }
        return (y - 0.5) * log(y) - y + LOG_SQRT_TWO_PI + stirlingRest(y) - log(product);
    }

    /** What Stirling's formula lacks of ln Gamma(x), for a large x. */
    static double stirlingRest(double x) {
        return series(LOG_SERIES, x) / x;
    }

    static double digamma(double x) {
        if (!(x > 0)) {
            return Double.NaN;
        }
        double steps = 0;
        double y = x;
        for (; y < LARGE; y++) {
            steps += 1 / y;
        }
        return log(y) - digammaRest(y) - steps;
    }

    /** digamma(a + b) - digamma(a), which keeps its digits where a is far above b. */
    static double digammaRise(double a, double b) {
        return a < LARGE ? digamma(a + b) - digamma(a) : log1p(b / a) + (digammaRest(a) - digammaRest(a + b));
    }

    static double trigamma(double x) {
        if (!(x > 0)) {
            return Double.NaN;
        }
        double steps = 0;
        double y = x;
        for (; y < LARGE; y++) {
            steps += 1 / (y * y);
        }
        return (1 + (0.5 + series(TRIGAMMA_SERIES, y) / y) / y) / y + steps;
    }

    /** The large terms of the three log gammas are cancelled by hand, so a or b may be as large as a double. */
    static double logBeta(double a, double b) {
        double small = Math.min(a, b);
        double large = Math.max(a, b);
        double sum = a + b;
        if (!(large >= LARGE)) {
            return logGamma(a) + logGamma(b) - logGamma(sum);
        }
        double shared = stirlingRest(large) - stirlingRest(sum) - (large - 0.5) * log1p(small / large);
        return small < LARGE
                ? shared + logGamma(small) + small * (1 - log(sum))
                : shared + stirlingRest(small) + LOG_SQRT_TWO_PI + small * log(small / sum) - 0.5 * log(small);
    }

    /** ln x - digamma(x), for a large x. */
    private static double digammaRest(double x) {
        return (0.5 + series(DIGAMMA_SERIES, x) / x) / x;
    }

    private static double series(double[] coefficients, double x) {
        return Elementary.polynomial(coefficients, 0, coefficients.length, 1 / (x * x));
    }
}
