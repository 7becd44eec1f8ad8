package dev.shoal.assessments.anchovy;

import static dev.shoal.assessments.anchovy.PulseFishery.LARGEST_HARVEST;

import dev.shoal.assessments.anchovy.History.Catch;
import dev.shoal.autodiff.Expr;
import dev.shoal.model.Definition;

/**
 * The least recruitment from which a cohort's catches can be taken without penalty. Below it the density falls so
 * steeply that a leapfrog step diverges, so the sampler's coordinate is stretched there.
 */
record CatchWall(double recruits) {
    /** The slope of ln recruits in the coordinate, far below the wall. Far above, it is 1. */
    private static final double STRETCH = 0.15;

    private static final double SPREAD = 0.5;

    static CatchWall of(History history, Dynamics dynamics, int born) {
        Catch first = history.catchOf(born + 1);
        double age1 = born + 2 <= history.lastYear() ? history.catchOf(born + 2).age1() : 0;
        double toAge1Catch =
                dynamics.juvenileSurvival(12 - first.age0Month()) * dynamics.adultSurvival(dynamics.age1Month());
        double atAge0Catch =
                Math.max(first.age0() / LARGEST_HARVEST, first.age0() + age1 / LARGEST_HARVEST / toAge1Catch);
        double forSurvey = history.surveyOfCohort(born)
                .map(s -> s.catchBefore() / LARGEST_HARVEST / dynamics.juvenileSurvival(s.month() / 2))
                .orElse(0.0);
        return new CatchWall(Math.max(atAge0Catch / dynamics.juvenileSurvival(first.age0Month()), forSurvey));
    }

    /** The cohort's ln recruits as a function of a new coordinate, which starts near a typical value. */
    Expr logRecruits(Definition d, double typical) {
        if (recruits == 0) {
            return d.coordinate(typical, SPREAD);
        }
        double wall = StrictMath.log(recruits);
        Expr u = d.coordinate(Math.max(typical - wall, 0), SPREAD);
        d.logJacobian(u.logistic().times(1 - STRETCH).plus(STRETCH).log());
        return u.times(STRETCH).plus(u.softplus().times(1 - STRETCH)).plus(wall);
    }
}
