package dev.shoal.assessments.herring.subcohort;

import dev.shoal.assessments.herring.Harvest;
import dev.shoal.assessments.herring.Mortality;
import dev.shoal.assessments.herring.Season;
import dev.shoal.assessments.herring.subcohort.Group.Time;
import dev.shoal.autodiff.Expr;
import dev.shoal.model.Options;
import dev.shoal.model.Parameter;
import dev.shoal.model.parts.AtAge;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * One year from each group's birthday to its next, with the catch taken in one pulse on 1 March.
 *
 * <p>Mortality and selectivity depend on age alone, so the sub-cohorts keep the shares with which they were born. It is
 * therefore enough to follow the total at each age, and to average all else over its sub-cohorts once.
 */
final class Dynamics {
    private final Traits traits;
    private final Mortality mortality;
    private final int plusAge;
    // Each of these is for one fish on its birthday.
    private final AtAge survival;
    private final AtAge exploitableInMarch;
    private final AtAge exploitableInSeptember;
    private final AtAge novemberMass;
    private final AtAge seenInNovember;
    private final AtAge seenInMay;

    /**
     * The parameters that the dynamics depend on.
     *
     * @param shares of the three sub-cohorts
     */
    record Traits(List<Expr> shares, AtAge selectivity, AtAge novemberSelectivity, AtAge maySelectivity) {
        static Traits of(Function<Parameter, Expr> value, Options options, int plusAge) {
            Expr q1 = value.apply(RoundHerringSubcohort.Q1);
            Expr q2 = value.apply(RoundHerringSubcohort.Q2);
            List<Expr> selectivities = List.of(
                    value.apply(RoundHerringSubcohort.SELECTIVITY_0),
                    q1.graph().constant(1),
                    value.apply(RoundHerringSubcohort.SELECTIVITY_2),
                    q1.graph().constant(options.get(RoundHerringSubcohort.SELECTIVITY_OLDER)));
            return new Traits(
                    List.of(q1.times(q2), q1.subtractedFrom(1).times(q2), q2.subtractedFrom(1)),
                    AtAge.of(plusAge + 1, age -> selectivities.get(Math.min(age, 3))),
                    surveySelectivity(value.apply(RoundHerringSubcohort.NOV_DECLINE), plusAge),
                    surveySelectivity(value.apply(RoundHerringSubcohort.MAY_DECLINE), plusAge));
        }

        private static AtAge surveySelectivity(Expr decline, int plusAge) {
            return AtAge.of(
                    plusAge + 1, age -> decline.times(-Math.max(age - 1, 0)).exp());
        }

        /** The group's share of its age. */
        Expr share(Group group) {
            return group.isPlus() ? shares.get(0).graph().constant(1) : shares.get(group.subcohort() - 1);
        }
    }

    /**
     * The numbers after each catch are as on the birthdays, without the natural deaths since.
     *
     * @param earlyHarvest the part of the catch taken before November, which affects that survey only
     * @param novemberTotal the biomass in November, seen or not
     */
    record Year(
            AtAge numbers,
            Harvest harvest,
            Harvest earlyHarvest,
            AtAge afterCatch,
            AtAge afterEarlyCatch,
            Expr novemberBiomass,
            Expr novemberTotal,
            Expr mayBiomass,
            AtAge next)
            implements Season {
        @Override
        public List<Harvest> pulses() {
            return List.of(harvest, earlyHarvest);
        }
    }

    Dynamics(Traits traits, Weights weights, Mortality mortality) {
        this.traits = traits;
        this.mortality = mortality;
        plusAge = weights.plusAge();
        // Whatever joins the plus group does so on 1 June, three months after the catch.
        survival = average(g -> mortality.survival(g.age(), g.age() < plusAge - 1 ? 12 : g.monthsTo(Time.MAR) + 3));
        exploitableInMarch = mass(weights, Time.MAR).times(traits.selectivity());
        exploitableInSeptember = mass(weights, Time.SEP).times(traits.selectivity());
        novemberMass = mass(weights, Time.NOV);
        seenInNovember = novemberMass.times(traits.novemberSelectivity());
        seenInMay = mass(weights, Time.MAY).times(traits.maySelectivity());
    }

    private AtAge mass(Weights weights, Time time) {
        return average(group -> alive(group, time) * weights.of(group, time));
    }

    private double alive(Group group, Time time) {
        return group.isPresent(time) ? mortality.survival(group.age(), group.monthsTo(time)) : 0;
    }

    private AtAge average(ToDoubleFunction<Group> value) {
        return AtAge.of(
                plusAge + 1,
                age -> Group.ofAge(age, plusAge).stream()
                        .map(group -> traits.share(group).times(value.applyAsDouble(group)))
                        .reduce(Expr::plus)
                        .orElseThrow());
    }

    /** Equations A.1 to A.7, for a catch and its part before mid-November, in thousand tonnes. */
    Year step(AtAge n, Expr caught, Expr caughtEarly) {
        Harvest harvest = Harvest.of(caught, n.dot(exploitableInMarch));
        Harvest early = Harvest.of(caughtEarly, n.dot(exploitableInSeptember));
        AtAge left = n.fished(traits.selectivity(), harvest.fraction());
        AtAge leftEarly = n.fished(traits.selectivity(), early.fraction());
        return new Year(
                n,
                harvest,
                early,
                left,
                leftEarly,
                leftEarly.dot(seenInNovember),
                leftEarly.dot(novemberMass),
                left.dot(seenInMay),
                left.times(survival).older());
    }

    /** The numbers at age that a sample is drawn from. */
    AtAge sampled(Year year, Sample sample) {
        AtAge alive = average(group -> alive(group, sample.time));
        return switch (sample) {
            case COM -> year.numbers().times(alive.times(traits.selectivity()));
            case NOV -> year.afterEarlyCatch().times(alive.times(traits.novemberSelectivity()));
            case MAY -> year.afterCatch().times(alive.times(traits.maySelectivity()));
        };
    }

    /** A group's share of the fish of its age that are alive at a time. */
    Expr shareAt(Group group, Time time) {
        Expr ofAge = average(each -> alive(each, time)).get(group.age());
        return traits.share(group).times(alive(group, time)).over(ofAge);
    }
}
