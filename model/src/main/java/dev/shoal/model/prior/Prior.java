package dev.shoal.model.prior;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Interval;
import dev.shoal.data.Decimal;
import dev.shoal.data.InputException;
import java.util.Optional;

/**
 * A prior on one number. It is written as, and prints as, text such as {@code normal(0.34,0.08)[0,]}.
 *
 * @param a the family's first argument, 0 if it has none
 * @param b its second, 0 if it has none
 * @param bounds where the density is cut off; it need not lie within the family's own support
 */
public record Prior(Family family, double a, double b, Interval bounds) {
    /** The log of the largest double. */
    private static final double LARGEST_LOG = StrictMath.log(Double.MAX_VALUE);
    /** e^30 is ten million million: more tonnes, or more fish, than any stock has. */
    private static final double LARGEST_LIKELY_LOG = 30;

    public Prior {
        Optional<String> objection = family.objection(a, b);
        if (objection.isPresent()) {
            throw new InputException("In " + family.usage() + ", " + objection.get() + ".");
        }
        if (family == Family.FIXED && !bounds.contains(a)) {
            throw new InputException("The fixed value lies outside the bounds that follow it.");
        }
        Interval own = family.support(a, b);
        if (bounds.lower() >= own.upper() || bounds.upper() <= own.lower()) {
            throw new InputException("A " + family.label() + " prior allows " + PriorText.of(own)
                    + ", which leaves nothing within " + PriorText.of(bounds) + ".");
        }
    }

    /** Reads a prior as users write it, or throws an {@link InputException} that says what is wrong. */
    public static Prior parse(String text) {
        return PriorText.parse(text);
    }

    public static Prior uniform(double lower, double upper) {
        return new Prior(Family.UNIFORM, lower, upper, Interval.REAL);
    }

    public static Prior fixed(double value) {
        return new Prior(Family.FIXED, value, 0, Interval.REAL);
    }

    public boolean isFixed() {
        return family == Family.FIXED;
    }

    /** Why it is unlikely to be the prior that was meant, if it is. */
    public Optional<String> doubt() {
        return family == Family.LOGNORMAL && a > LARGEST_LIKELY_LOG ? Optional.of(firstIsALog(a, b)) : Optional.empty();
    }

    private static String firstIsALog(double meanlog, double sdlog) {
        String median = Decimal.format(meanlog);
        String log = Decimal.format(Math.rint(1000 * StrictMath.log(meanlog)) / 1000);
        return "The first number of a lognormal is a log, so this prior's median is e to the power of " + median
                + ". For a median of " + median + ", write lognormal(" + log + "," + Decimal.format(sdlog) + ").";
    }

    /** Whether it is a probability distribution. */
    public boolean isProper() {
        return logIntegral() < Double.POSITIVE_INFINITY;
    }

    /** The values that it allows. */
    public Interval support() {
        return overlap(family.support(a, b), bounds);
    }

    /** The same prior, cut off where it would leave a range. */
    public Prior within(Interval range) {
        if (family == Family.LOGNORMAL && a > LARGEST_LOG) {
            throw new InputException(firstIsALog(a, b));
        }
        Interval support = support();
        if (support.lower() >= range.upper() || support.upper() <= range.lower()) {
            throw new InputException("It gives no weight to the possible values, " + PriorText.of(range) + ".");
        }
        Interval allowed = overlap(support, range);
        Prior cut = allowed.equals(support) ? this : new Prior(family, a, b, allowed);
        if (!(cut.logIntegral() > Double.NEGATIVE_INFINITY)) {
            throw new InputException("It gives next to no weight to " + PriorText.of(allowed) + ".");
        }
        return cut;
    }

    /** The log density within the support, less its constant: 0 for a uniform prior, -z^2 / 2 for a normal one. */
    public Expr logKernel(Expr x) {
        return family.logKernel(x, a, b);
    }

    /** The log density within the support. It integrates to 1 there if the prior is proper. */
    public Expr logDensity(Expr x) {
        return isProper() ? logKernel(x).minus(logIntegral()) : logKernel(x);
    }

    /** The probability below x. The prior must be proper and not fixed. */
    public double cumulative(double x) {
        Interval support = support();
        if (x <= support.lower()) {
            return 0;
        }
        return StrictMath.exp(family.logIntegral(support.lower(), support.clamp(x), a, b) - logIntegral());
    }

    /** The inverse of {@link #cumulative}. */
    public double quantile(double probability) {
        Interval support = support();
        // Bisection on a scale that reaches every double and is fine near each end.
        double low = -710;
        double high = 710;
        for (int step = 0; step < 100; step++) {
            double middle = (low + high) / 2;
            if (cumulative(support.constrain(StrictMath.sinh(middle))) < probability) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return support.constrain(StrictMath.sinh(high));
    }

    private double logIntegral() {
        Interval support = support();
        return family.logIntegral(support.lower(), support.upper(), a, b);
    }

    private static Interval overlap(Interval one, Interval other) {
        return new Interval(Math.max(one.lower(), other.lower()), Math.min(one.upper(), other.upper()));
    }

    @Override
    public String toString() {
        return PriorText.of(this);
    }
}
