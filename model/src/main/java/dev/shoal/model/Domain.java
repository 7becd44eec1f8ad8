package dev.shoal.model;

import dev.shoal.autodiff.Interval;
import dev.shoal.data.Decimal;
import java.util.ArrayList;
import java.util.List;

/** The values that make sense for an option or a parameter: an interval, each end of which is open or closed. */
public record Domain(Interval interval, boolean openBelow, boolean openAbove) {
    public static final Domain ANY = new Domain(Interval.REAL, true, true);
    public static final Domain POSITIVE = above(0);
    public static final Domain NON_NEGATIVE = atLeast(0);

    public static Domain above(double lower) {
        return new Domain(Interval.above(lower), true, true);
    }

    public static Domain atLeast(double lower) {
        return new Domain(Interval.above(lower), false, true);
    }

    public static Domain atMost(double upper) {
        return new Domain(Interval.below(upper), true, false);
    }

    /** [lower, upper]. */
    public static Domain closed(double lower, double upper) {
        return new Domain(new Interval(lower, upper), false, false);
    }

    /** (lower, upper). */
    public static Domain open(double lower, double upper) {
        return new Domain(new Interval(lower, upper), true, true);
    }

    /** (lower, upper]. */
    public static Domain openClosed(double lower, double upper) {
        return new Domain(new Interval(lower, upper), true, false);
    }

    public boolean contains(double x) {
        return interval.contains(x) && !(openBelow && x == interval.lower()) && !(openAbove && x == interval.upper());
    }

    /** In words, such as "above 0 and at most 1"; empty if any number will do. */
    public String describe() {
        List<String> ends = new ArrayList<>();
        if (interval.hasLower()) {
            ends.add((openBelow ? "above " : "at least ") + Decimal.format(interval.lower()));
        }
        if (interval.hasUpper()) {
            ends.add((openAbove ? "below " : "at most ") + Decimal.format(interval.upper()));
        }
        return String.join(" and ", ends);
    }
}
