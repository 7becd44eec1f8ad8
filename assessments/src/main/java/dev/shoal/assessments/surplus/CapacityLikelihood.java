package dev.shoal.assessments.surplus;

import dev.shoal.autodiff.Calculus;
import dev.shoal.autodiff.Expr;
import java.util.List;

/**
 * What the indices say of k, given how depleted they show the stock to be. Catches that depleted a stock fix its k
 * closely, and catches that left no mark only bound it. Many data sets allow both, in a thin ridge with a corner.
 *
 * <p>The dynamics are linear in 1 / k, so this is a {@link StateLikelihood} with two unknowns: u = k0 / k, and the
 * relative distance x of a year's depletion from a course. It adds hu u - jxu x u - juu u^2 / 2 to the log likelihood
 * of x.
 */
record CapacityLikelihood(StateLikelihood x, Expr jxu, Expr juu, Expr hu) {
    /** The likeliest k, and the sd of its log. */
    record Estimate(Expr mode, Expr sdLog) {
        /**
         * A k to linearise about. Where the indices hardly inform k, its mode may only just survive the catches, and a
         * course so near to collapse would make k look closely known.
         */
        Expr ample() {
            return mode.times(sdLog.exp());
        }
    }

    /** In the first year. The dynamics have k0 for k. */
    static CapacityLikelihood of(
            History history, Dynamics dynamics, Expr variance, List<ScaledIndex> scaledIndices, List<Expr> course) {
        Expr zero = variance.graph().constant(0);
        List<StateLikelihood> seen = ScaledIndex.byYear(variance.graph(), history, scaledIndices);
        CapacityLikelihood size = new CapacityLikelihood(new StateLikelihood(zero, zero), zero, zero, zero);
        for (int t = history.states() - 1; t >= 0; t--) {
            if (t < history.catches().size()) {
                Expr scale = course.get(t + 1).exp().dividing(1);
                size = size.blurred(variance)
                        .through(
                                Calculus.slope(log -> dynamics.balance(log, 0), course.get(t))
                                        .times(scale),
                                scale.times(-history.catches().get(t)).over(dynamics.k()),
                                dynamics.balance(course.get(t), 0).times(scale).minus(1));
            }
            StateLikelihood year = seen.get(t).through(zero.plus(1), course.get(t));
            size = new CapacityLikelihood(size.x.plus(year), size.jxu, size.juu, size.hu);
        }
        return size;
    }

    /** With x integrated out under a normal prior. */
    CapacityLikelihood startingFrom(Expr mean, Expr variance) {
        Expr zero = mean.graph().constant(0);
        return blurred(variance).through(zero, zero, mean);
    }

    private CapacityLikelihood blurred(Expr variance) {
        Expr kept = jxu.times(x.shrinkage(variance));
        Expr lost = kept.times(variance);
        return new CapacityLikelihood(
                x.blurred(variance), kept, juu.minus(lost.times(jxu)), hu.minus(lost.times(x.information())));
    }

    /** The same knowledge, of the w and u for which x = a w + c u + b. */
    private CapacityLikelihood through(Expr a, Expr c, Expr b) {
        Expr cross = jxu.plus(c.times(x.precision()));
        return new CapacityLikelihood(
                x.through(a, b),
                a.times(cross),
                juu.plus(c.times(jxu.plus(cross))),
                hu.plus(c.times(x.information())).minus(b.times(cross)));
    }

    /** Under a lognormal prior about k0. A gamma density of u stands in for it, so the mode solves a quadratic. */
    Estimate estimate(Expr k0, double logVariance) {
        double shape = 1 / logVariance;
        Expr precision = juu.max(0);
        Expr b = hu.minus(shape);
        Expr ratio = b.square().plus(precision.times(4 * shape)).sqrt().minus(b).over(2 * shape);
        return new Estimate(
                k0.times(ratio),
                precision.over(ratio.square()).plus(shape).sqrt().dividing(1));
    }
}
