package dev.shoal.assessments.aspm;

import dev.shoal.autodiff.Calculus;
import dev.shoal.autodiff.Condition;
import dev.shoal.autodiff.Expr;
import dev.shoal.model.parts.AtAge;
import dev.shoal.model.parts.CatchEquation;
import dev.shoal.model.parts.CatchEquation.Fate;
import dev.shoal.model.parts.ShepherdCurve;

/** The equilibrium with the largest yield, in units of the unfished spawning biomass. */
record Msy(PerRecruit perRecruit, ShepherdCurve curve, CatchEquation equation) {
    /** At low steepness all but the smallest rates empty the sea, so the search runs over ln F, from here. */
    private static final double LEAST_F = 1e-9;

    /** An instantaneous rate that takes 95% of the selected fish, near the cap on a pulse. */
    private static final double LARGEST_F = 3;

    private static final int BISECTIONS = 12;
    private static final int NEWTON_STEPS = 3;

    /** A rate of fishing, with the depletion and the yield over K at which it settles. */
    record Equilibrium(Expr f, Expr depletion, Expr relativeYield) {}

    /** Bisection finds the peak, and Newton's method then sharpens it and gives it a gradient. */
    Equilibrium find() {
        double largest = equation == CatchEquation.POPE ? CatchEquation.LARGEST_HARVEST : LARGEST_F;
        Expr limit = perRecruit.m().graph().constant(largest);
        double width = StrictMath.log(largest / LEAST_F);
        Expr low = limit.graph().constant(LEAST_F);
        for (int step = 0; step < BISECTIONS; step++) {
            width /= 2;
            Expr middle = low.times(StrictMath.exp(width));
            // Where the stock dies the slope is 0, which counts as too much fishing.
            low = slope(middle).above(0).select(middle, low);
        }
        Expr peak = Calculus.root(this::slope, low, NEWTON_STEPS);
        Condition converged = peak.over(low).log().abs().below(2 * width);
        Expr inside = converged.select(peak, low).min(limit);
        return at(at(limit).relativeYield().above(at(inside).relativeYield()).select(limit, inside));
    }

    private Expr slope(Expr f) {
        return Calculus.slope(rate -> at(rate).relativeYield(), f);
    }

    private Equilibrium at(Expr f) {
        Fate fate = equation.fate(f, perRecruit.m(), perRecruit.selectivity());
        AtAge numbers = fate.survival().perRecruit();
        Expr spawners = numbers.dot(perRecruit.spawningMass());
        Expr caught =
                numbers.times(fate.catchPerF()).dot(perRecruit.catchMass()).times(f);
        Expr depletion = curve.equilibrium(spawners.over(perRecruit.unfished()));
        return new Equilibrium(f, depletion, caught.times(depletion).over(spawners));
    }
}
