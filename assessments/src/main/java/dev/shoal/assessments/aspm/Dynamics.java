package dev.shoal.assessments.aspm;

import dev.shoal.autodiff.Expr;
import dev.shoal.model.parts.AtAge;
import dev.shoal.model.parts.CatchEquation;
import dev.shoal.model.parts.CatchEquation.Fate;
import dev.shoal.model.parts.ShepherdCurve;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The stock's step from one year to the next, which serves the fit and any projection alike. */
final class Dynamics {

    /** The unfished spawning biomass. */
    final Expr k;
    /** The unfished recruitment (1.10). */
    final Expr r0;

    final PerRecruit perRecruit;

    private final ShepherdCurve curve;
    private final CatchEquation equation;
    private final int recruitAge;

    /**
     * The stock on the first day of a year, before its recruits arrive.
     *
     * @param survivors numbers at age, with none in the youngest class
     * @param parents the spawning biomass of as many years past as the age of recruitment, the earliest first
     */
    record State(AtAge survivors, List<Expr> parents) {}

    /**
     * One year of the stock.
     *
     * @param numbers at its start, recruits included
     * @param demand the catch that was asked for, as a fraction of the selected biomass at mid-year
     * @param harvest the fraction that was taken
     * @param catchPerF the numbers caught at each age, over f
     */
    record Year(
            AtAge numbers,
            Expr ssb,
            Expr exploitable,
            Expr demand,
            Expr harvest,
            Expr f,
            AtAge catchPerF,
            State next) {}

    Dynamics(Expr k, PerRecruit perRecruit, ShepherdCurve curve, CatchEquation equation, int recruitAge) {
        this.k = k;
        this.perRecruit = perRecruit;
        this.curve = curve;
        this.equation = equation;
        this.recruitAge = recruitAge;
        r0 = k.over(perRecruit.unfished());
    }

    /** The equilibrium at a depletion, which the instantaneous rate f must be the one to maintain (1.18, 1.19). */
    State equilibrium(Expr depletion, Expr f) {
        AtAge numbers = perRecruit.numbers(f).times(r0.times(curve.recruits(depletion)));
        return new State(
                numbers.withYoungest(k.graph().constant(0)), Collections.nCopies(recruitAge, depletion.times(k)));
    }

    /** The recruitment that the curve expects in the coming year, over r0 (1.6). */
    Expr medianRecruitment(State state) {
        // Fish of age 0 are immature, so their parents can be counted before they arrive.
        Expr parents = recruitAge == 0
                ? state.survivors().dot(perRecruit.spawningMass())
                : state.parents().get(0);
        return curve.recruits(parents.over(k));
    }

    /** The median recruitment from a spawning biomass. */
    Expr recruitsFrom(double ssb) {
        return r0.times(curve.recruits(k.dividing(ssb)));
    }

    /** Recruits arrive with a log residual, and a catch in tonnes is taken (1.2 to 1.5, 1.11 to 1.17). */
    Year step(State state, Expr residual, Expr catchWanted) {
        Expr recruits = r0.times(medianRecruitment(state)).times(residual.exp());
        AtAge numbers = state.survivors().withYoungest(recruits);
        Expr ssb = numbers.dot(perRecruit.spawningMass());

        Expr m = perRecruit.m();
        AtAge selectivity = perRecruit.selectivity();
        AtAge mass = perRecruit.catchMass();
        Fate unfished = CatchEquation.POPE.fate(k.graph().constant(0), m, selectivity);
        Expr demand = catchWanted.over(numbers.times(unfished.exploitable()).dot(mass));
        Expr harvest = CatchEquation.capped(demand);
        Expr f = equation.rate(harvest, m, selectivity, numbers.times(mass));
        Fate fate = equation.fate(f, m, selectivity);

        List<Expr> spawned = new ArrayList<>(state.parents());
        spawned.add(ssb);
        State next = new State(numbers.times(fate.survival()).older(), spawned.subList(1, spawned.size()));
        Expr exploitable = numbers.times(fate.exploitable()).dot(mass);
        return new Year(numbers, ssb, exploitable, demand, harvest, f, numbers.times(fate.catchPerF()), next);
    }
}
