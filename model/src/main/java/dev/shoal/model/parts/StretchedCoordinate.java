package dev.shoal.model.parts;

import dev.shoal.autodiff.Expr;

/**
 * A sampling coordinate u for the log of a stock's size, measured from the least size that could have given the
 * catches. Below that size the density falls so steeply that a leapfrog step diverges, so the log moves slowly there:
 * log size = log least + s u + (1 - s) softplus(u).
 */
public record StretchedCoordinate(Expr u) {
    /** s, the slope of the log size in u far below the least size. Far above, the slope is 1. */
    private static final double LEAST_SLOPE = 0.15;

    /** The slope at u = 0. */
    public static final double MIDDLE_SLOPE = (1 + LEAST_SLOPE) / 2;

    public Expr logSize(Expr logLeast) {
        return logLeast.plus(u.times(LEAST_SLOPE)).plus(u.softplus().times(1 - LEAST_SLOPE));
    }

    public Expr logJacobian() {
        return u.logistic().times(1 - LEAST_SLOPE).plus(LEAST_SLOPE).log();
    }
}
