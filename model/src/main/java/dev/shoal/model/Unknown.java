package dev.shoal.model;

import dev.shoal.autodiff.Interval;
import dev.shoal.model.prior.Family;
import dev.shoal.model.prior.Prior;

/**
 * One parameter of one problem, with the prior that holds for it.
 *
 * @param prior cut off at the ends of the domain; flat if the prior is hierarchical
 * @param hierarchical whether its prior is the model's own, which depends on other parameters
 * @param start the first start of a search, inside the bounds
 * @param spread how far apart further starts lie, after the bounds have been transformed away
 */
public record Unknown(Parameter parameter, Prior prior, boolean hierarchical, double start, double spread) {
    private static final Prior FLAT = new Prior(Family.FLAT, 0, 0, Interval.REAL);
    /** A declared start is kept unless less than this share of a stated prior lies beyond it. */
    private static final double TAIL = 1e-6;
    /** A median more e-folds than this from a bound is no place to start: that of gamma(0.001,0.001) is 1e-298. */
    private static final double FARTHEST = 50;

    static Unknown hierarchical(Parameter parameter) {
        Prior flat = FLAT.within(parameter.domain().interval());
        return new Unknown(parameter, flat, true, start(parameter.start(), flat), parameter.spread());
    }

    static Unknown of(Parameter parameter, Prior prior) {
        if (prior.isFixed()) {
            return new Unknown(parameter, prior, false, prior.a(), 0);
        }
        double spread = parameter.spread();
        if (prior.isProper()) {
            Interval bounds = prior.support();
            double width = bounds.unconstrain(prior.quantile(0.9)) - bounds.unconstrain(prior.quantile(0.1));
            spread = width > 0 ? Math.min(spread, width / 2) : spread;
        }
        return new Unknown(parameter, prior, false, start(parameter.start(), prior), spread);
    }

    private static double start(double declared, Prior prior) {
        Interval bounds = prior.support();
        if (isPlausible(declared, prior)) {
            return declared;
        }
        double neutral = bounds.constrain(0);
        if (!prior.isProper()) {
            return neutral;
        }
        double median = prior.quantile(0.5);
        boolean absurd = !bounds.equals(Interval.REAL) && Math.abs(bounds.unconstrain(median)) > FARTHEST;
        return absurd && isPlausible(neutral, prior) ? neutral : median;
    }

    private static boolean isPlausible(double x, Prior prior) {
        if (!(x > prior.support().lower() && x < prior.support().upper())) {
            return false;
        }
        return !prior.isProper() || Math.abs(prior.cumulative(x) - 0.5) < 0.5 - TAIL;
    }

    /** Such as "eps[1995]". */
    public String name() {
        return parameter.variable();
    }

    public boolean isFixed() {
        return prior.isFixed();
    }

    /** The values that an estimated parameter can take. */
    public Interval bounds() {
        return prior.support();
    }

    /** The prior as a user should see it. */
    public String describePrior() {
        return hierarchical ? parameter.priorNote() : prior.toString();
    }
}
