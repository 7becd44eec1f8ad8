package dev.shoal.model.parts;

import dev.shoal.autodiff.Expr;

/** A stock-recruit curve in relative terms: it is about 1 where the spawning biomass B is at its unfished level K. */
@FunctionalInterface
public interface StockRecruit {
    /** ln(R / R0) at ln x = ln(B / K). */
    Expr logRecruits(Expr logDepletion);

    /** min(1, x / corner), with the corner rounded: the larger the sharpness, the less. */
    static StockRecruit hockeyStick(double corner, double sharpness) {
        return logX ->
                logX.minus(StrictMath.log(corner)).times(-sharpness).softplus().over(-sharpness);
    }

    /** 4 h x / (1 - h + (5 h - 1) x), for steepness h. */
    static StockRecruit bevertonHolt(Expr h) {
        return logX -> h.times(4)
                .log()
                .plus(logX)
                .minus(h.times(5)
                        .minus(1)
                        .times(logX.exp())
                        .plus(h.subtractedFrom(1))
                        .log());
    }

    /** x (5 h)^(1.25 (1 - x)), for steepness h. */
    static StockRecruit ricker(Expr h) {
        return logX -> logX.plus(h.times(5).log().times(1.25).times(logX.exp().subtractedFrom(1)));
    }
}
