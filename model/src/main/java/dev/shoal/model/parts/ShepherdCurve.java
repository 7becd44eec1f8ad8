package dev.shoal.model.parts;

import dev.shoal.autodiff.Expr;

/**
 * Shepherd's stock-recruit curve in terms of steepness: R / R0 = h (5 - c) x / (1 - h c + (5 h - 1) x^gamma), with
 * x = B / K and c = 0.2^(gamma - 1).
 *
 * @param gamma 1 for Beverton-Holt; above 1 the curve is domed
 */
public record ShepherdCurve(Expr h, Expr gamma) {
    /** R / R0 at a depletion. */
    public Expr recruits(Expr depletion) {
        return gain().times(depletion).over(intercept().plus(crowding().times(depletion.pow(gamma))));
    }

    /** The depletion at which a stock settles, given its spawners per recruit over the unfished value; 0 if it dies. */
    public Expr equilibrium(Expr spawningRatio) {
        Expr surplus = gain().times(spawningRatio).minus(intercept());
        return surplus.above(0).select(surplus.over(crowding()).pow(gamma.dividing(1)), 0);
    }

    private Expr gain() {
        return h.times(c().subtractedFrom(5));
    }

    private Expr intercept() {
        return h.times(c()).subtractedFrom(1);
    }

    private Expr crowding() {
        return h.times(5).minus(1);
    }

    private Expr c() {
        return gamma.minus(1).times(StrictMath.log(0.2)).exp();
    }
}
