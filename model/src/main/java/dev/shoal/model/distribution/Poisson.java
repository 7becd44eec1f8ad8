package dev.shoal.model.distribution;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Special;

/** The Poisson distribution. A mean of 0 gives 0. */
final class Poisson extends Univariate {
    private final Expr mean;

    Poisson(Expr mean) {
        super(Support.positive(mean.graph()));
        this.mean = parameter("the mean", mean, Rule.NON_NEGATIVE);
    }

    @Override
    public boolean isDiscrete() {
        return true;
    }

    @Override
    public Expr logKernel(Expr x) {
        return x.timesUnlessZero(mean.log()).minus(x.plus(1).logGamma());
    }

    @Override
    public Expr logNormaliser() {
        return mean;
    }

    @Override
    Expr logOdds(Expr x) {
        return Special.gammaLogOdds(x.plus(1), mean.log()).negate();
    }

    @Override
    Expr quantile(Expr logOdds) {
        return Special.poissonQuantile(mean, logOdds);
    }
}
