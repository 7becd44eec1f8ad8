package dev.shoal.model.distribution;

import dev.shoal.autodiff.Condition;
import dev.shoal.autodiff.Expr;
import dev.shoal.data.InputException;
import java.util.ArrayList;
import java.util.List;

/** A distribution between bounds, scaled to a total of 1. */
final class Truncated extends Univariate {
    /** A median nearer than this to a bound is no place to start, as that of a vague gamma is not. */
    private static final double NEAREST = 1e-20;

    private final Univariate whole;
    private final Support bounds;
    private final Expr logMass;

    Truncated(Univariate whole, Support bounds) {
        super(whole.support.overlap(whole.isDiscrete() ? counts(bounds) : bounds));
        this.whole = whole;
        this.bounds = bounds;
        logMass = whole.logMass(bounds.lower(), bounds.upper());
        List<Condition> something = new ArrayList<>(List.of(logMass.above(Double.NEGATIVE_INFINITY)));
        something.add(support.lower().below(support.upper().plus(whole.isDiscrete() ? 1 : 0)));
        if (!Rule.hold(something)) {
            throw new InputException(
                    "The distribution has no weight between the bounds " + show(bounds.lower()) + " and "
                            + show(bounds.upper()) + ". Put the lower bound first, and check both against its range.");
        }
        validity.addAll(Rule.both(whole.validity, something));
    }

    private static Support counts(Support bounds) {
        return new Support(
                bounds.lower().negate().floor().negate(), bounds.upper().floor());
    }

    private static String show(Expr bound) {
        return bound.isConstant() ? Rule.show(bound) : "an unknown";
    }

    @Override
    public boolean isDiscrete() {
        return whole.isDiscrete();
    }

    @Override
    public Expr logKernel(Expr x) {
        return whole.logKernel(x);
    }

    @Override
    public Expr logNormaliser() {
        return whole.logNormaliser().plus(logMass);
    }

    @Override
    Expr logOdds(Expr x) {
        return whole.logMass(bounds.lower(), x).minus(whole.logMass(x.plus(isDiscrete() ? 1 : 0), bounds.upper()));
    }

    @Override
    Expr quantile(Expr logOdds) {
        // Each tail of the whole is what was cut off on that side, and a share of the mass that is left.
        Expr below = logSum(logMass.minus(logOdds.negate().softplus()), whole.logOddsBelow(bounds.lower()));
        Expr above = logSum(
                logMass.minus(logOdds.softplus()),
                whole.logOddsUpTo(bounds.upper()).negate());
        return support.clamp(whole.quantile(below.minus(above)));
    }

    /** The log of the sum of two probabilities, of which the second may be 0. */
    private static Expr logSum(Expr log, Expr otherLogOdds) {
        Expr other = otherLogOdds.negate().softplus().negate();
        return log.max(other).plus(log.minus(other).abs().negate().softplus());
    }

    @Override
    Expr centre() {
        Expr median = super.centre();
        if (isDiscrete() || (!support.hasLower() && !support.hasUpper())) {
            return median;
        }
        Expr neutral = support.constrain(graph.constant(0)).values().get(0);
        return ifInside(0, whole.centre(), ifInside(NEAREST, median, neutral));
    }

    private Expr ifInside(double margin, Expr x, Expr otherwise) {
        return x.minus(support.lower())
                .min(support.upper().minus(x))
                .above(margin)
                .select(x, otherwise);
    }

    @Override
    void checkEdge(Expr x) {
        whole.checkEdge(x);
    }
}
