package dev.shoal.assessments.surplus;

import dev.shoal.autodiff.Expr;

/**
 * Pella and Tomlinson's production, in terms of the depletion P = biomass / k. Each formula has a limit at a shape of
 * 1, which is Fox's model, and passes through it smoothly.
 */
record Dynamics(Expr k, Expr r, Expr shape) {
    /** No catch leaves less than this share of k. */
    static final double FLOOR = 0.001;

    /** Closer than this to a shape of 1, a series takes the place of 0 / 0. */
    private static final double NEAR_FOX = 1e-4;

    Dynamics withK(Expr other) {
        return new Dynamics(other, r, shape);
    }

    /** r P (1 - P^(m-1)) / (m - 1): the year's surplus, over k. */
    Expr production(Expr logDepletion) {
        Expr excess = shape.minus(1);
        Expr depletion = logDepletion.exp();
        Expr u = logDepletion.times(excess);
        Expr series =
                u.over(3).plus(1).times(u).over(2).plus(1).times(logDepletion).negate();
        Expr room = excess.abs()
                .below(NEAR_FOX)
                .select(series, u.exp().subtractedFrom(1).over(excess));
        return r.times(depletion).times(room);
    }

    /** What a year's growth and catch leave, over k. It is negative if the stock cannot give that catch. */
    Expr balance(Expr logDepletion, Expr caught) {
        return logDepletion.exp().plus(production(logDepletion)).minus(caught.times(k.dividing(1)));
    }

    Expr balance(Expr logDepletion, double caught) {
        return balance(logDepletion, k.graph().constant(caught));
    }

    /** Next year's log depletion, before process error. */
    Expr next(Expr logDepletion, Expr caught) {
        return balance(logDepletion, caught).max(FLOOR).log();
    }

    Expr next(Expr logDepletion, double caught) {
        return next(logDepletion, k.graph().constant(caught));
    }

    /** m^(-1 / (m - 1)): the depletion at which production is greatest. */
    static Expr peak(Expr shape) {
        Expr excess = shape.minus(1);
        Expr series = excess.over(3).minus(0.5).times(excess).plus(1);
        return excess.abs()
                .below(NEAR_FOX)
                .select(series, shape.log().over(excess))
                .negate()
                .exp();
    }

    Expr bMsy() {
        return k.times(peak(shape));
    }

    Expr fMsy() {
        return r.over(shape);
    }

    Expr msy() {
        return bMsy().times(fMsy());
    }
}
