package dev.shoal.assessments.anchovy;

import dev.shoal.autodiff.Expr;
import dev.shoal.model.Domain;
import dev.shoal.model.Options;
import dev.shoal.model.Parameter;
import dev.shoal.model.parts.StockRecruit;
import java.util.function.Function;

/**
 * Median recruitment as a function of spawning biomass, for any scale a.
 *
 * @param variance of the log residuals, sigma_r^2
 * @param biomassPerRecruit unfished
 */
record RecruitmentCurve(StockRecruit shape, Expr variance, double biomassPerRecruit) {
    static RecruitmentCurve of(Function<Parameter, Expr> value, Options options, History history) {
        boolean withTail = options.get(Anchovy.PLUS_GROUP_IN_K);
        double biomassPerRecruit = Dynamics.of(options).biomassPerRecruit(history.meanWeights(), withTail);
        double floor = options.get(Anchovy.SIGMA_R_FLOOR);
        Expr variance = value.apply(Anchovy.LAMBDA_0_SQ).plus(floor * floor);
        Parameter steepness = Anchovy.STEEPNESS;
        StockRecruit shape = switch (options.get(Anchovy.STOCK_RECRUIT)) {
            case HOCKEY_STICK ->
                StockRecruit.hockeyStick(options.get(Anchovy.B_FRACTION), options.get(Anchovy.HOCKEY_SHARPNESS));
            case BEVERTON_HOLT ->
                StockRecruit.bevertonHolt(
                        value.apply(steepness.within(Domain.closed(0.2, 1)).withPrior("uniform(0.2,1)")));
            case RICKER -> StockRecruit.ricker(value.apply(steepness.withPrior("uniform(0.2,2)")));
        };
        return new RecruitmentCurve(shape, variance, biomassPerRecruit);
    }

    /** ln K, where K = a exp(sigma_r^2 / 2) biomassPerRecruit. */
    Expr logCapacity(Expr logA) {
        return logA.plus(variance.times(0.5)).plus(StrictMath.log(biomassPerRecruit));
    }

    Expr logRecruits(Expr logA, Expr ssb) {
        return logA.plus(shape.logRecruits(ssb.log().minus(logCapacity(logA))));
    }
}
