package dev.shoal.assessments.herring;

import dev.shoal.autodiff.Expr;
import dev.shoal.model.parts.AtAge;
import java.util.List;

/** What becomes of a stock in one year, from one year's birthdays to the next. */
public interface Season {
    /** At the start, recruits included. */
    AtAge numbers();

    /** The season's catch. */
    Harvest harvest();

    /** Every catch that the cap applies to. */
    List<Harvest> pulses();

    /** What the November survey can see, before its bias. */
    Expr novemberBiomass();

    /** The numbers with which the next season starts, before its recruits are born. */
    AtAge next();
}
