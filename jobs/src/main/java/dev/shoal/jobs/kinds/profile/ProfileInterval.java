package dev.shoal.jobs.kinds.profile;

import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** The ends of a profile's 95% interval. The points only bracket them, so they do not depend on the points' spacing. */
record ProfileInterval(Profiler profiler, List<Profile.Point> points, Profile.Point best) {
    /** The root of half the 95% quantile of chi-squared with one degree of freedom. */
    private static final double TARGET = Math.sqrt(1.920729410347062);

    private static final double ACCURACY = 1e-3;
    private static final int MOST_SEARCHES = 500;

    /** The outermost crossing below (-1) or above (1) the best point, or NaN if the points do not reach it. */
    double end(int side) {
        List<Profile.Point> inwards = points.stream()
                .sorted(Comparator.comparingDouble(point -> -side * point.value()))
                .toList();
        for (int i = 0; i < inwards.size(); i++) {
            if (excess(inwards.get(i)) <= 0) {
                return i == 0 ? Double.NaN : between(inwards.get(i), inwards.get(i - 1));
            }
        }
        return Double.NaN;
    }

    private double between(Profile.Point inner, Profile.Point outer) {
        double low = Math.min(inner.value(), outer.value());
        double high = Math.max(inner.value(), outer.value());
        return new BrentSolver(1e-9, 1e-6 * (high - low), ACCURACY)
                .solve(MOST_SEARCHES, value -> excess(value == inner.value() ? inner : profiler.at(value)), low, high);
    }

    /** The root of the rise is linear for a parabola. Where the model cannot be computed is outside the interval. */
    private double excess(Profile.Point point) {
        double rise = point.objective() - best.objective();
        return Double.isNaN(rise) ? TARGET : Math.sqrt(Math.max(0, rise)) - TARGET;
    }
}
