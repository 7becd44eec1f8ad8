package dev.shoal.autodiff;

/**
 * A range of the real line, either end of which may be infinite, with a smooth increasing map from the whole line
 * onto its interior: the identity, an exponential or a logistic.
 */
public record Interval(double lower, double upper) {
    public static final Interval REAL = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    public static final Interval POSITIVE = above(0);

    public Interval {
        if (!(lower < upper)) {
            throw new IllegalArgumentException("The lower end " + lower + " is not below the upper end " + upper);
        }
    }

    public static Interval above(double lower) {
        return new Interval(lower, Double.POSITIVE_INFINITY);
    }

    public static Interval below(double upper) {
        return new Interval(Double.NEGATIVE_INFINITY, upper);
    }

    public boolean hasLower() {
        return Double.isFinite(lower);
    }

    public boolean hasUpper() {
        return Double.isFinite(upper);
    }

    public double width() {
        return upper - lower;
    }

    /** Whether x lies within, ends included. */
    public boolean contains(double x) {
        return lower <= x && x <= upper;
    }

    public double clamp(double x) {
        return Math.max(lower, Math.min(upper, x));
    }

    /** The point of this interval that the real number u stands for. */
    public Expr constrain(Expr u) {
        if (hasLower() && hasUpper()) {
            return u.logistic().times(reach()).plus(lower);
        }
        if (hasLower()) {
            return u.exp().plus(lower);
        }
        return hasUpper() ? u.negate().exp().subtractedFrom(upper) : u;
    }

    public double constrain(double u) {
        if (hasLower() && hasUpper()) {
            double decay = Elementary.exp(-Math.abs(u));
            return (u < 0 ? decay : 1) / (1 + decay) * reach() + lower;
        }
        if (hasLower()) {
            return Elementary.exp(u) + lower;
        }
        return hasUpper() ? upper - Elementary.exp(-u) : u;
    }

    /** The width, unless rounding would put lower + width above the upper end. */
    private double reach() {
        double reach = width();
        while (lower + reach > upper) {
            reach = Math.nextDown(reach);
        }
        return reach;
    }

    /** The log of the slope of {@link #constrain} at u. */
    public Expr logJacobian(Expr u) {
        if (hasLower() && hasUpper()) {
            return u.minus(u.softplus().times(2)).plus(Elementary.log(width()));
        }
        return u.times(hasLower() ? 1 : hasUpper() ? -1 : 0);
    }

    /** The inverse of {@link #constrain}; infinite at the ends. */
    public double unconstrain(double x) {
        if (hasLower() && hasUpper()) {
            return Elementary.log((x - lower) / (upper - x));
        }
        if (hasLower()) {
            return Elementary.log(x - lower);
        }
        return hasUpper() ? -Elementary.log(upper - x) : x;
    }
}
