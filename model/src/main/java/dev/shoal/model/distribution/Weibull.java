package dev.shoal.model.distribution;

import dev.shoal.autodiff.Expr;

/** The distribution with Pr(X &gt; x) = exp(-rate x^shape). A shape of 1 makes it exponential. */
final class Weibull extends Univariate {
    private final Expr shape;
    private final Expr rate;

    Weibull(Expr shape, Expr rate) {
        super(Support.positive(shape.graph()));
        this.shape = parameter("the shape", shape, Rule.POSITIVE);
        this.rate = parameter("the rate", rate, Rule.POSITIVE);
    }

    /** ln(exp(x) - 1), without overflow. */
    static Expr logExpm1(Expr x) {
        return x.plus(x.negate().expm1().negate().log());
    }

    @Override
    public Expr logKernel(Expr x) {
        return shape.minus(1).timesUnlessZero(x.log()).minus(hazard(x));
    }

    @Override
    public Expr logNormaliser() {
        return shape.log().plus(rate.log()).negate();
    }

    @Override
    Expr logOdds(Expr x) {
        // A far bound and a large shape overflow the power, which would spoil the gradient.
        Expr logHazard = x.log().times(shape).plus(rate.log()).min(700);
        return logHazard.below(-40).select(logHazard, logExpm1(logHazard.exp()));
    }

    @Override
    Expr quantile(Expr logOdds) {
        Expr hazard = logOdds.max(0).plus(logOdds.abs().negate().exp().log1p());
        return logOdds.below(-40)
                .select(logOdds, hazard.log())
                .minus(rate.log())
                .over(shape)
                .exp();
    }

    private Expr hazard(Expr x) {
        return x.pow(shape).times(rate);
    }

    @Override
    void checkEdge(Expr x) {
        refuseEdge(x, 0, shape);
    }
}
