package dev.shoal.model.display;

import dev.shoal.autodiff.Expr;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A quantity by year or by age. Its values are constants where it is data, as a catch is.
 *
 * @param name unique in the model; that of the output, where there is one
 * @param y whose title is the series' own
 * @param points in order of x, over the years that were assessed
 * @param projected what the model projects under an assumption of its own; usually nothing
 * @param levels the lines to draw across it
 */
public record Series(
        String name, Role role, Axis x, Axis y, List<Point> points, Outlook projected, List<Level> levels) {

    /** What a series means. The first of a role is the model's main one. */
    public enum Role {
        BIOMASS,
        /** Biomass over its unfished level. */
        DEPLETION,
        RECRUITMENT,
        /** Recruitment or process residuals, which scatter about 0. */
        DEVIATION,
        FISHING_PRESSURE,
        CATCH,
        SELECTIVITY,
        /** The horizontal axis of a Kobe plot. */
        BIOMASS_OVER_MSY,
        /** Its vertical axis. The plot has the years that both series have. */
        FISHING_OVER_MSY,
        OTHER
    }

    /** A value at a year or an age. */
    public record Point(int x, Expr value) {}

    /**
     * Points after the assessed years.
     *
     * @param assumption as it reads after "projected", such as "with no catch"
     */
    public record Outlook(String assumption, List<Point> points) {
        static final Outlook NONE = new Outlook("", List.of());
    }

    /** From the first year to the last, both included. */
    public static Series byYear(String name, Role role, Axis y, int first, int last, IntFunction<Expr> value) {
        return new Series(name, role, Axis.YEAR, y, points(first, last, value), Outlook.NONE, List.of());
    }

    public static Series byAge(String name, Role role, Axis y, int first, int last, IntFunction<Expr> value) {
        return new Series(name, role, Axis.AGE, y, points(first, last, value), Outlook.NONE, List.of());
    }

    public Series withLevels(Level... lines) {
        return new Series(name, role, x, y, points, projected, List.of(lines));
    }

    /** With the years after its last point, up to and including this one. */
    public Series projectedTo(int last, String assumption, IntFunction<Expr> value) {
        int first = points.get(points.size() - 1).x() + 1;
        return new Series(name, role, x, y, points, new Outlook(assumption, points(first, last, value)), levels);
    }

    private static List<Point> points(int first, int last, IntFunction<Expr> value) {
        return IntStream.rangeClosed(first, last)
                .mapToObj(x -> new Point(x, value.apply(x)))
                .toList();
    }
}
