package dev.shoal.assessments.herring;

import dev.shoal.autodiff.Condition;
import dev.shoal.autodiff.Expr;
import dev.shoal.model.parts.CatchEquation;

/**
 * A catch taken in one instant. Beyond 90% of the exploitable biomass the share taken bends smoothly towards 99%, so
 * that fish are left whatever is asked.
 *
 * @param demand the catch asked for, over the exploitable biomass
 * @param fraction F, the share of the fully selected fish that is taken
 * @param taken the catch achieved, in thousand tonnes
 */
public record Harvest(Expr demand, Expr fraction, Expr taken) {

    private static final double PENALTY_WEIGHT = 50;
    /** Keeps 0 / 0 out of a stock that has collapsed. */
    private static final double LEAST_BIOMASS = 1e-100;

    public static Harvest of(Expr asked, Expr exploitable) {
        Expr demand = asked.over(exploitable.max(LEAST_BIOMASS));
        Expr fraction = CatchEquation.capped(demand);
        return new Harvest(demand, fraction, fraction.times(exploitable));
    }

    /** 50 ln(asked / taken)^2 where the cap acts, and else 0. */
    Expr penalty() {
        Condition capped = demand.above(CatchEquation.LARGEST_HARVEST);
        return capped.select(demand.over(fraction).log().square().times(PENALTY_WEIGHT), 0);
    }
}
