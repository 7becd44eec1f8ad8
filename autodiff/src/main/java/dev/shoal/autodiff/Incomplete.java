package dev.shoal.autodiff;

import static dev.shoal.autodiff.Elementary.exp;
import static dev.shoal.autodiff.Elementary.log;

/**
 * The regularised incomplete gamma and beta functions P, as log odds ln(P / (1 - P)), which neither overflow nor lose
 * their digits in either tail. The nearer tail is a power term times a series or a continued fraction (Abramowitz and
 * Stegun 6.5.29, 6.5.31 and 26.5.8, the fractions by Lentz's method). Each recurrence carries its own derivative with
 * respect to a shape, named with a leading d.
 */
final class Incomplete {
    private static final double TOLERANCE = 1e-15;

    /** Enough for shapes up to 1e9 at their slowest, near the mean. Beyond it the result is NaN. */
    private static final int MOST_TERMS = 300_000;

    /** The log odds, or their derivative with respect to a shape or to the log or logit of x. */
    enum Part {
        VALUE,
        BY_A,
        BY_B,
        BY_POINT
    }

    private Incomplete() {}

    static double gamma(double a, double logX, Part part) {
        if (!(a > 0 && a < Double.POSITIVE_INFINITY) || Double.isNaN(logX)) {
            return Double.NaN;
        }
        double x = exp(logX);
        if (x == Double.POSITIVE_INFINITY || logX == Double.NEGATIVE_INFINITY) {
            return part == Part.VALUE ? Math.copySign(Double.POSITIVE_INFINITY, logX) : 0;
        }
        double power = logGammaPower(a, logX, x);
        double dPower = part == Part.BY_A ? logX - Gammas.digamma(a) : 0;
        return x < a + 1 ? gammaSeries(a, x, power, dPower, part) : gammaFraction(a, x, power, dPower, part);
    }

    /** ln(x^a exp(-x) / Gamma(a)). */
    private static double logGammaPower(double a, double logX, double x) {
        if (a < Gammas.LARGE) {
            return a * logX - x - Gammas.logGamma(a);
        }
        double gap = logX - log(a);
        return 0.5 * log(a) - Gammas.LOG_SQRT_TWO_PI - Gammas.stirlingRest(a) - a * (Gammas.expm1(gap) - gap);
    }

    private static double gammaSeries(double a, double x, double power, double dPower, Part part) {
        double term = 1 / a;
        double dLogTerm = -term;
        double sum = term;
        double dSum = term * dLogTerm;
        for (int n = 1; n < MOST_TERMS; n++) {
            double reciprocal = 1 / (a + n);
            term *= x * reciprocal;
            dLogTerm -= reciprocal;
            sum += term;
            dSum += term * dLogTerm;
            if (term < 0.01 * TOLERANCE * sum) {
                return odds(1, power, sum, dPower + dSum / sum, part);
            }
        }
        return Double.NaN;
    }

    private static double gammaFraction(double a, double x, double power, double dPower, Part part) {
        double base = x + 1 - a;
        // c and e are the ratios of successive numerators and of successive denominators.
        double c = Double.POSITIVE_INFINITY;
        double dc = 0;
        double e = base;
        double de = -1;
        double fraction = 1 / e;
        double dLog = 1 / e;
        for (int n = 1; n < MOST_TERMS; n++) {
            double top = n * (a - n);
            base += 2;
            dc = (n - top * dc / c) / c - 1;
            c = base + top / c;
            de = (n - top * de / e) / e - 1;
            e = base + top / e;
            double change = dc / c - de / e;
            fraction *= c / e;
            dLog += change;
            if (Math.abs(c / e - 1) < TOLERANCE && (part != Part.BY_A || Math.abs(change) < TOLERANCE)) {
                return odds(-1, power, fraction, dPower + dLog, part);
            }
        }
        return Double.NaN;
    }

    static double beta(double a, double b, double logit, Part part) {
        if (!(a > 0 && b > 0 && a + b < Double.POSITIVE_INFINITY) || Double.isNaN(logit)) {
            return Double.NaN;
        }
        if (Double.isInfinite(logit)) {
            return part == Part.VALUE ? logit : 0;
        }
        if (logit < log((a + 1) / (b + 1))) {
            return betaFraction(1, a, b, logit, part);
        }
        return betaFraction(-1, b, a, -logit, part == Part.BY_A ? Part.BY_B : part == Part.BY_B ? Part.BY_A : part);
    }

    private static double betaFraction(int side, double a, double b, double logit, Part part) {
        double logX = -Gammas.softplus(-logit);
        double logRest = -Gammas.softplus(logit);
        double x = exp(logX);
        double da = part == Part.BY_A ? 1 : 0;
        double db = part == Part.BY_B ? 1 : 0;
        double c = Double.POSITIVE_INFINITY;
        double dc = 0;
        double e = 1;
        double de = 0;
        double fraction = 1 / a;
        double dLog =
                da > 0 ? logX + Gammas.digammaRise(a, b) - 1 / a : db > 0 ? logRest + Gammas.digammaRise(b, a) : 0;
        int settled = 0;
        for (int n = 1; n < MOST_TERMS; n++) {
            int m = n / 2;
            boolean odd = n % 2 == 1;
            // The first sum is taken in this order so that a tiny a is not lost.
            double scale = x / (a + (n - 1)) / (a + n);
            double top = odd ? -(a + m) * (a + b + m) * scale : m * (b - m) * scale;
            double dTop = (odd ? -(da * (a + b + m) + (a + m) * (da + db)) : m * db) * scale
                    - top * da * (1 / (a + (n - 1)) + 1 / (a + n));
            dc = (dTop - top * dc / c) / c;
            c = 1 + top / c;
            de = (dTop - top * de / e) / e;
            e = 1 + top / e;
            double change = dc / c - de / e;
            fraction *= c / e;
            dLog += change;
            settled = Math.abs(c / e - 1) < TOLERANCE && Math.abs(change) < TOLERANCE * (1 + Math.abs(dLog))
                    ? settled + 1
                    : 0;
            if (settled == 2) {
                return odds(side, a * logX + b * logRest - Gammas.logBeta(a, b), fraction, dLog, part);
            }
        }
        return Double.NaN;
    }

    /**
     * From the tail exp(power) factor, on the lower side (1) or the upper (-1). The power term is also the density of
     * the log or the logit of x.
     */
    private static double odds(int side, double power, double factor, double dLogTail, Part part) {
        // Under a shape of 1e-14 this tail is 1 to within rounding, which must not take it above 1.
        double logTail = Math.min(power + log(factor), -Double.MIN_NORMAL);
        double other = -Gammas.expm1(logTail);
        return switch (part) {
            case VALUE -> side * (logTail - log(other));
            case BY_A, BY_B -> side * dLogTail / other;
            case BY_POINT -> 1 / (factor * other);
        };
    }
}
