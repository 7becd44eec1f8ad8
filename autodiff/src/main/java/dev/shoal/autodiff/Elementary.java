package dev.shoal.autodiff;

/**
 * exp and log to within 2 ulp, from additions, multiplications and one division, so that their bits are the same on
 * every processor and JVM. The vector kernels repeat these operations one for one; change both or neither.
 *
 * <p>The polynomials are interpolants at Chebyshev points, worked out in 120-digit arithmetic.
 */
public final class Elementary {
    /** ln 2 in two parts. The high one has 32 bits, so its product with an exponent is exact. */
    static final double LN2_HIGH = 0x1.62e42feep-1;

    static final double LN2_LOW = 1.9082149292705877e-10;
    static final double INVERSE_LN2 = 1.4426950408889634;

    /** Adding this rounds a small number to a whole one, which is left in the low bits. */
    static final double ROUNDER = 0x1.8p52;

    /** Beyond these exp has overflowed or underflowed anyway. */
    static final double EXP_HIGHEST = 710;

    static final double EXP_LOWEST = -746;

    // (exp(r) - 1 - r) / r^2 for |r| up to ln(2) / 2.
    static final double E0 = 0.5000000000000001;
    static final double E1 = 0.16666666666666669;
    static final double E2 = 0.04166666666662404;
    static final double E3 = 0.008333333333330055;
    static final double E4 = 0.0013888888917258759;
    static final double E5 = 0.00019841269863088255;
    static final double E6 = 2.4801521225986432e-05;
    static final double E7 = 2.7557268406190795e-06;
    static final double E8 = 2.7620121717381933e-07;
    static final double E9 = 2.5100411082014903e-08;

    // (2 atanh(s) / s - 2) / z in z = s^2, for |s| up to (sqrt(2) - 1) / (sqrt(2) + 1).
    static final double L0 = 0.666666666666667;
    static final double L1 = 0.3999999999989945;
    static final double L2 = 0.28571428626001427;
    static final double L3 = 0.22222211130560726;
    static final double L4 = 0.18182889433757515;
    static final double L5 = 0.15331711346672997;
    static final double L6 = 0.14616576421644387;

    static final long ONE_BITS = 0x3ff0000000000000L;
    static final long SQRT_HALF_BITS = 0x3fe6a09e667f3bcdL;
    static final long TWO_TO_52_BITS = 0x4330000000000000L;
    static final long FRACTION_MASK = 0x000fffffffffffffL;

    private Elementary() {}

    public static double exp(double x) {
        double clamped = x > EXP_HIGHEST ? EXP_HIGHEST : x < EXP_LOWEST ? EXP_LOWEST : x;
        // x = k ln 2 + r
        double k = (clamped * INVERSE_LN2 + ROUNDER) - ROUNDER;
        double r = (clamped - k * LN2_HIGH) - k * LN2_LOW;
        double r2 = r * r;
        double even = (((r2 * E8 + E6) * r2 + E4) * r2 + E2) * r2 + E0;
        double odd = (((r2 * E9 + E7) * r2 + E5) * r2 + E3) * r2 + E1;
        double power = ((odd * r + even) * r2 + r) + 1;
        // 2^k in two halves, each a normal number, so that a subnormal result is rounded once.
        double first = k * 0.5 + (ROUNDER + 1023);
        double second = (k - (first - (ROUNDER + 1023))) + (ROUNDER + 1023);
        return power
                * Double.longBitsToDouble(Double.doubleToRawLongBits(first) << 52)
                * Double.longBitsToDouble(Double.doubleToRawLongBits(second) << 52);
    }

    public static double log(double x) {
        if (!(x > 0 && x < Double.POSITIVE_INFINITY)) {
            return x == 0 ? Double.NEGATIVE_INFINITY : x < 0 ? Double.NaN : x;
        }
        boolean subnormal = x < Double.MIN_NORMAL;
        // x = 2^k (1 + f), with 1 + f between sqrt(1/2) and sqrt(2).
        long bits = Double.doubleToRawLongBits(subnormal ? x * 0x1p54 : x) + (ONE_BITS - SQRT_HALF_BITS);
        double k = Double.longBitsToDouble((bits >>> 52) | TWO_TO_52_BITS) - (0x1p52 + 1023);
        k = subnormal ? k - 54 : k;
        double f = Double.longBitsToDouble((bits & FRACTION_MASK) + SQRT_HALF_BITS) - 1;
        // ln(1 + f) = 2 atanh(s), arranged so that f, which is exact, is added last.
        double s = f / (f + 2);
        double z = s * s;
        double z2 = z * z;
        double even = ((z2 * L6 + L4) * z2 + L2) * z2 + L0;
        double odd = (z2 * L5 + L3) * z2 + L1;
        double half = f * f * 0.5;
        double small = ((odd * z + even) * z + half) * s + k * LN2_LOW;
        return k * LN2_HIGH + (f - (half - small));
    }

    /** Horner's rule over the coefficients from {@code from} up to {@code to}, lowest power first. */
    static double polynomial(double[] coefficients, int from, int to, double x) {
        double value = coefficients[to - 1];
        for (int i = to - 2; i >= from; i--) {
            value = value * x + coefficients[i];
        }
        return value;
    }
}
