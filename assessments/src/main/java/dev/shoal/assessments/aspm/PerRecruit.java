package dev.shoal.assessments.aspm;

import dev.shoal.autodiff.Calculus;
import dev.shoal.autodiff.Expr;
import dev.shoal.model.parts.AtAge;
import dev.shoal.model.parts.CatchEquation;

/**
 * The life of one recruit under steady fishing at an instantaneous rate.
 *
 * @param spawningMass what a fish of each age adds to the spawning biomass
 * @param catchMass what it adds to the catch
 */
record PerRecruit(Expr m, AtAge selectivity, AtAge spawningMass, AtAge catchMass) {
    /** The highest rate of fishing that may have gone before the first year. */
    static final double LARGEST_F = 10;

    /** Most rates need 5. Those near the largest, with spawners that the gear barely reaches, need them all. */
    private static final int NEWTON_STEPS = 12;

    AtAge numbers(Expr f) {
        return CatchEquation.BARANOV.fate(f, m, selectivity).survival().perRecruit();
    }

    /** Spawning biomass per recruit without fishing. */
    Expr unfished() {
        return spawners(m.graph().constant(0));
    }

    /** The least that fishing can make of the spawning biomass per recruit, as a fraction of the unfished one. */
    Expr leastRatio() {
        return spawners(m.graph().constant(LARGEST_F)).over(unfished());
    }

    /**
     * The rate that leaves a fraction of the unfished spawning biomass per recruit, or the largest rate if none does.
     * The log of that biomass is convex and falling in F, so Newton's steps from 0 rise to the root.
     */
    Expr rateFor(Expr ratio) {
        Expr goal = ratio.times(unfished()).log();
        Expr root = Calculus.root(f -> spawners(f).log().minus(goal), m.graph().constant(0), NEWTON_STEPS);
        return ratio.above(leastRatio()).select(root, LARGEST_F);
    }

    private Expr spawners(Expr f) {
        return numbers(f).dot(spawningMass);
    }
}
