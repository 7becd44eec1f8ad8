package dev.shoal.assessments.surplus;

import dev.shoal.autodiff.Calculus;
import dev.shoal.autodiff.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** The model with its dynamics linearised about a course of log depletion, which makes the states jointly normal. */
final class Smoother {
    /** The linearised dynamics round off the corner at which a catch empties the stock, over this share of it. */
    private static final double ROUNDING = 0.1;

    private final List<Expr> course;
    private final Expr variance;
    private final List<StateLikelihood> likelihoods;
    private final List<Expr> slopes = new ArrayList<>();
    private final List<Expr> intercepts = new ArrayList<>();

    Smoother(
            History history,
            Dynamics dynamics,
            Expr processVariance,
            List<ScaledIndex> scaledIndices,
            List<Expr> course) {
        this.course = course;
        variance = processVariance;
        for (int t = 0; t < history.catches().size(); t++) {
            double caught = history.catches().get(t);
            UnaryOperator<Expr> step = x -> roundedStep(dynamics, x, caught);
            slopes.add(Calculus.slope(step, course.get(t)));
            intercepts.add(step.apply(course.get(t)).minus(slopes.get(t).times(course.get(t))));
        }
        likelihoods = ScaledIndex.byYear(variance.graph(), history, scaledIndices);
        for (int t = slopes.size() - 1; t >= 0; t--) {
            StateLikelihood later = likelihoods.get(t + 1).blurred(variance).through(slopes.get(t), intercepts.get(t));
            likelihoods.set(t, likelihoods.get(t).plus(later));
        }
    }

    private static Expr roundedStep(Dynamics dynamics, Expr x, double caught) {
        Expr left = dynamics.balance(x, caught);
        return left.square()
                .plus(x.exp().times(ROUNDING).square())
                .sqrt()
                .plus(left)
                .over(2)
                .log();
    }

    /** Of the state t years after the first. */
    StateLikelihood likelihood(int t) {
        return likelihoods.get(t);
    }

    /** What the linearised dynamics expect of that state, given the one before. */
    Expr expected(int t, Expr before) {
        return slopes.get(t - 1).times(before).plus(intercepts.get(t - 1));
    }

    /** A Gauss-Newton step towards the likeliest course, under a normal prior on log psi. No year moves more than 1. */
    List<Expr> betterCourse(double logPsi, double psiVariance) {
        List<Expr> better = new ArrayList<>();
        Expr mean = likelihood(0).mean(variance.graph().constant(logPsi), variance.plus(psiVariance));
        for (int t = 0; t < course.size(); t++) {
            mean = t == 0 ? mean : likelihood(t).mean(expected(t, mean), variance);
            better.add(towards(course.get(t), mean, 1));
        }
        return better;
    }

    /** The target, if it is well within reach of the origin; and smoothly, never beyond reach. */
    static Expr towards(Expr origin, Expr target, double reach) {
        Expr gap = target.minus(origin);
        return origin.plus(gap.over(gap.over(reach).square().plus(1).sqrt()));
    }
}
