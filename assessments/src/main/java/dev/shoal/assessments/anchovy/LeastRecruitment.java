package dev.shoal.assessments.anchovy;

import static dev.shoal.assessments.anchovy.PulseFishery.LARGEST_HARVEST;

import dev.shoal.assessments.anchovy.History.Catch;
import dev.shoal.autodiff.Expr;
import dev.shoal.model.Definition;
import dev.shoal.model.parts.StretchedCoordinate;

/** The least recruitment from which a cohort's catches can be taken without penalty. */
record LeastRecruitment(double recruits) {
    private static final double SPREAD = 0.5;

    static LeastRecruitment of(History history, Dynamics dynamics, int born) {
        Catch first = history.catchOf(born + 1);
        double age1 = born + 2 <= history.lastYear() ? history.catchOf(born + 2).age1() : 0;
        double toAge1Catch =
                dynamics.juvenileSurvival(12 - first.age0Month()) * dynamics.adultSurvival(dynamics.age1Month());
        double atAge0Catch =
                Math.max(first.age0() / LARGEST_HARVEST, first.age0() + age1 / LARGEST_HARVEST / toAge1Catch);
        double forSurvey = history.surveyOfCohort(born)
                .map(s -> s.catchBefore() / LARGEST_HARVEST / dynamics.juvenileSurvival(s.month() / 2))
                .orElse(0.0);
        return new LeastRecruitment(Math.max(atAge0Catch / dynamics.juvenileSurvival(first.age0Month()), forSurvey));
    }

    /** The cohort's ln recruits as a function of a new coordinate, which starts near a typical value. */
    Expr logRecruits(Definition d, double typical) {
        if (recruits == 0) {
            return d.coordinate(typical, SPREAD);
        }
        double logLeast = StrictMath.log(recruits);
        StretchedCoordinate coordinate = new StretchedCoordinate(d.coordinate(Math.max(typical - logLeast, 0), SPREAD));
        d.logJacobian(coordinate.logJacobian());
        Expr logOverLeast = coordinate.logSize(d.constant(0));
        return logOverLeast.plus(logLeast);
    }
}
