package dev.shoal.model.distribution;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Special;

/** The number of failures before so many successes, which may be a fraction. The mean is size (1 - p) / p. */
final class NegativeBinomial extends Univariate {
    private final Expr p;
    private final Expr size;

    NegativeBinomial(Expr p, Expr size) {
        super(Support.positive(p.graph()));
        this.p = parameter("the probability", p, Rule.PROBABILITY);
        parameter("the probability", p, Rule.POSITIVE);
        this.size = parameter("the size", size, Rule.NON_NEGATIVE);
    }

    @Override
    public boolean isDiscrete() {
        return true;
    }

    @Override
    public Expr logKernel(Expr x) {
        // Gamma(x + r) / (Gamma(r) x!) = 1 / (x B(r, x)), which keeps its digits as r grows towards the Poisson.
        Expr logWays = x.above(0).select(Special.logBeta(size, x).plus(x.log()).negate(), 0);
        return logWays.plus(x.timesUnlessZero(p.logComplement()));
    }

    @Override
    public Expr logNormaliser() {
        return size.times(p.logProbability()).negate();
    }

    @Override
    Expr logOdds(Expr x) {
        return size.above(0).select(Special.betaLogOdds(size, x.plus(1), p.logit()), Double.POSITIVE_INFINITY);
    }

    @Override
    Expr quantile(Expr logOdds) {
        return Special.negativeBinomialQuantile(p.logit(), size, logOdds);
    }
}
