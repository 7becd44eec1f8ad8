package dev.shoal.model.distribution;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Special;

/** The normal distribution, by its standard deviation or by its precision. */
final class Normal extends Univariate {
    static final double LOG_SQRT_TWO_PI = Gaussian.LOG_TWO_PI / 2;

    private final Expr mean;
    private final Expr scale;
    private final boolean byPrecision;

    private Normal(Expr mean, Expr scale, boolean byPrecision) {
        super(Support.real(mean.graph()));
        this.mean = parameter("the mean", mean, Rule.FINITE);
        this.scale = parameter(byPrecision ? "the precision (1 / variance)" : "the sd", scale, Rule.POSITIVE);
        this.byPrecision = byPrecision;
    }

    static Normal withSd(Expr mean, Expr sd) {
        return new Normal(mean, sd, false);
    }

    static Normal withPrecision(Expr mean, Expr precision) {
        return new Normal(mean, precision, true);
    }

    @Override
    public Expr logKernel(Expr x) {
        return (byPrecision ? x.minus(mean).square().times(scale) : standard(x).square()).times(-0.5);
    }

    @Override
    public Expr logNormaliser() {
        return scale.log().times(byPrecision ? -0.5 : 1).plus(LOG_SQRT_TWO_PI);
    }

    @Override
    Expr logOdds(Expr x) {
        return Special.normalLogOdds(standard(x));
    }

    @Override
    Expr quantile(Expr logOdds) {
        return fromNormal(Special.normalQuantile(logOdds));
    }

    @Override
    Expr fromNormal(Expr z) {
        return mean.plus(byPrecision ? z.over(scale.sqrt()) : z.times(scale));
    }

    private Expr standard(Expr x) {
        return byPrecision ? x.minus(mean).times(scale.sqrt()) : x.minus(mean).over(scale);
    }
}
