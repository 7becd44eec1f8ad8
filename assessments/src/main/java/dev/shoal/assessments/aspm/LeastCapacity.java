package dev.shoal.assessments.aspm;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Interval;
import dev.shoal.model.Definition;
import dev.shoal.model.Parameter;
import dev.shoal.model.Unknown;
import dev.shoal.model.parts.AtAge;
import dev.shoal.model.parts.ShepherdCurve;
import dev.shoal.model.parts.StretchedCoordinate;
import dev.shoal.model.prior.Prior;
import java.util.ArrayList;
import java.util.List;

/**
 * Roughly the least K that could have given the catches. Where an index has fallen, the posterior is a thin ridge along
 * this limit, which curves with steepness and the starting depletion, and has a long tail away from it. So the sampler
 * measures K from the limit, with a coordinate that is stretched near it. An error here costs speed, never accuracy.
 *
 * @param start the depletion before the first year
 */
record LeastCapacity(History history, PerRecruit perRecruit, ShepherdCurve curve, Expr start) {
    /** A stock on its way to nothing has about this share of its first biomass on average. */
    private static final double MEAN_DECLINE = 0.6;
    /** A mean of this power stands for a maximum, and has no corners. */
    private static final int POWER = 16;

    /**
     * K, with a rough value of its log that is linear in the sampler's coordinate. Cohorts are measured from that,
     * so that a sampler that moves one coordinate at a time can raise K and all of them together.
     */
    record Capacity(Expr k, Expr roughLog) {}

    /** K: a function of a new coordinate while sampling, unless its prior shapes it more than the limit does. */
    Capacity capacity(Definition d) {
        Parameter parameter = DefaultPriors.capacity(history);
        Unknown k = d.unknown(parameter);
        if (!d.sampling() || k.isFixed() || !isVague(k.prior())) {
            return new Capacity(d.parameter(parameter), d.constant(StrictMath.log(k.start())));
        }
        Interval bounds = k.bounds();
        StretchedCoordinate coordinate = new StretchedCoordinate(d.coordinate(1, 0.5));
        Expr unbounded =
                coordinate.logSize(logLeastCapacity().minus(bounds.hasUpper() ? StrictMath.log(bounds.width()) : 0));
        d.logJacobian(coordinate.logJacobian());
        d.logJacobian(bounds.logJacobian(unbounded));
        return new Capacity(
                d.bind(parameter, bounds.constrain(unbounded)),
                coordinate.u().minus(1).times(StretchedCoordinate.MIDDLE_SLOPE).plus(StrictMath.log(k.start())));
    }

    private static boolean isVague(Prior prior) {
        return !prior.isProper() || prior.quantile(0.9) > 3 * prior.quantile(0.1);
    }

    /** In every year, the first biomass and the production since, both per unit of K, must cover the catches. */
    private Expr logLeastCapacity() {
        // A stock of one pool, whose turnover gives it the true yield and biomass per recruit at F = M / 2.
        Expr f = perRecruit.m().over(2);
        AtAge numbers = perRecruit.numbers(f);
        Expr spawners = numbers.dot(perRecruit.spawningMass());
        Expr exploitable = numbers.times(perRecruit.selectivity()).dot(perRecruit.catchMass());
        Expr turnover = f.times(exploitable).over(perRecruit.unfished().minus(spawners));
        Expr depletion = start.times(MEAN_DECLINE);
        Expr production = curve.recruits(depletion).minus(depletion).times(turnover);
        Expr first = start.times(exploitable).over(spawners);

        double unit = history.largestCatch();
        double caught = 0;
        List<Expr> powers = new ArrayList<>();
        for (double tonnes : history.catches()) {
            caught += tonnes / unit;
            powers.add(first.plus(production.times(powers.size() + 1))
                    .dividing(caught)
                    .pow(POWER));
        }
        return f.graph().sum(powers).over(powers.size()).log().over(POWER).plus(StrictMath.log(unit));
    }
}
