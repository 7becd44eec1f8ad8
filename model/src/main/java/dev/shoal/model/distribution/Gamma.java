package dev.shoal.model.distribution;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Special;

/** The gamma distribution, with mean shape / rate. */
final class Gamma extends Univariate {
    private final Expr shape;
    private final Expr rate;

    Gamma(Expr shape, Expr rate) {
        super(Support.positive(shape.graph()));
        this.shape = parameter("the shape", shape, Rule.POSITIVE);
        this.rate = parameter("the rate", rate, Rule.POSITIVE);
    }

    @Override
    public Expr logKernel(Expr x) {
        return shape.minus(1).timesUnlessZero(x.log()).minus(x.times(rate));
    }

    @Override
    public Expr logNormaliser() {
        return shape.logGamma().minus(shape.times(rate.log()));
    }

    @Override
    Expr logOdds(Expr x) {
        return Special.gammaLogOdds(shape, x.log().plus(rate.log()));
    }

    /** Half the draws of a vague gamma would underflow to 0, and so be no valid precision. */
    @Override
    Expr quantile(Expr logOdds) {
        return Special.logGammaQuantile(shape, logOdds).minus(rate.log()).exp().max(Double.MIN_NORMAL);
    }

    /** The mean, since the median of gamma(0.001, 0.001) is 1e-298. */
    @Override
    Expr centre() {
        return shape.over(rate);
    }

    @Override
    void checkEdge(Expr x) {
        refuseEdge(x, 0, shape);
    }
}
