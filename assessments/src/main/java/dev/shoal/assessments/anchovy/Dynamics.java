package dev.shoal.assessments.anchovy;

import dev.shoal.autodiff.Expr;
import dev.shoal.model.Options;
import java.util.ArrayList;
import java.util.List;

/**
 * Survival from one November to the next. Only ages 0 and 1 are fished, each in one pulse.
 *
 * @param age1Month when the age-1 catch is taken
 */
record Dynamics(double mJuvenile, double mAdult, double age1Month) {
    static Dynamics of(Options options) {
        return new Dynamics(
                options.get(Anchovy.M_JUVENILE), options.get(Anchovy.M_ADULT), options.get(Anchovy.AGE1_PULSE_MONTH));
    }

    double juvenileSurvival(double months) {
        return StrictMath.exp(-mJuvenile * months / 12);
    }

    double adultSurvival(double months) {
        return StrictMath.exp(-mAdult * months / 12);
    }

    /** Next November's numbers at ages 1 to the plus group, from this November's and its newborn recruits. */
    List<Expr> step(List<Expr> n, Expr recruits, Season season, PulseFishery fishery) {
        double t = season.age0Month();
        List<Expr> next = new ArrayList<>();
        next.add(
                fishery.take(recruits.times(juvenileSurvival(t)), season.age0()).times(juvenileSurvival(12 - t)));
        next.add(fishery.take(n.get(0).times(adultSurvival(age1Month)), season.age1())
                .times(adultSurvival(12 - age1Month)));
        int oldest = n.size() - 1;
        for (int age = 1; age < oldest - 1; age++) {
            next.add(n.get(age).times(adultSurvival(12)));
        }
        next.add(n.get(oldest - 1).plus(n.get(oldest)).times(adultSurvival(12)));
        return next;
    }

    /** The recruits alive at a survey. The catch before it, part of the season's, falls half-way there. */
    Expr atSurvey(Expr recruits, double month, Expr catchBefore, PulseFishery fishery) {
        double halfWay = juvenileSurvival(month / 2);
        return fishery.take(recruits.times(halfWay), catchBefore).times(halfWay);
    }

    /** Unfished spawning biomass per recruit. The paper counts the plus group as one age, without its tail. */
    double biomassPerRecruit(List<Double> weights, boolean withTail) {
        double total = 0;
        for (int age = 0; age < weights.size(); age++) {
            double biomass = weights.get(age) * juvenileSurvival(12) * adultSurvival(12 * age);
            total += withTail && age == weights.size() - 1 ? biomass / (1 - adultSurvival(12)) : biomass;
        }
        return total;
    }

    /** One season's catches in numbers. */
    record Season(Expr age0, Expr age1, double age0Month) {}
}
