package dev.shoal.model.distribution;

import dev.shoal.autodiff.Expr;

/** The distribution whose log odds of lying below x are tau (x - mu). */
final class Logistic extends Univariate {
    private final Expr mu;
    private final Expr tau;

    Logistic(Expr mu, Expr tau) {
        super(Support.real(mu.graph()));
        this.mu = parameter("the mean", mu, Rule.FINITE);
        this.tau = parameter("tau (1 / scale)", tau, Rule.POSITIVE);
    }

    @Override
    public Expr logKernel(Expr x) {
        Expr z = logOdds(x);
        return z.minus(z.softplus().times(2));
    }

    @Override
    public Expr logNormaliser() {
        return tau.log().negate();
    }

    @Override
    Expr logOdds(Expr x) {
        return x.minus(mu).times(tau);
    }

    @Override
    Expr quantile(Expr logOdds) {
        return mu.plus(logOdds.over(tau));
    }
}
