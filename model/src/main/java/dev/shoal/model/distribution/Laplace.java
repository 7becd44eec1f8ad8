package dev.shoal.model.distribution;

import dev.shoal.autodiff.Expr;

/** The double exponential distribution, with the density tau exp(-tau |x - mu|) / 2. */
final class Laplace extends Univariate {
    private static final double LOG_2 = StrictMath.log(2);

    private final Expr mu;
    private final Expr tau;

    Laplace(Expr mu, Expr tau) {
        super(Support.real(mu.graph()));
        this.mu = parameter("the mean", mu, Rule.FINITE);
        this.tau = parameter("tau (1 / scale)", tau, Rule.POSITIVE);
    }

    @Override
    public Expr logKernel(Expr x) {
        return x.minus(mu).abs().times(tau).negate();
    }

    @Override
    public Expr logNormaliser() {
        return tau.log().subtractedFrom(LOG_2);
    }

    /** At a distance z the nearer tail holds exp(-z) / 2, so the odds of the rest are 2 exp(z) - 1. */
    @Override
    Expr logOdds(Expr x) {
        Expr z = x.minus(mu).times(tau);
        Expr distance = z.below(0).select(z.negate(), z);
        Expr odds = distance.plus(distance.negate().exp().subtractedFrom(2).log());
        return z.below(0).select(odds.negate(), odds);
    }

    @Override
    Expr quantile(Expr logOdds) {
        Expr distance = logOdds.abs().softplus().minus(LOG_2).over(tau);
        return mu.plus(logOdds.below(0).select(distance.negate(), distance));
    }
}
