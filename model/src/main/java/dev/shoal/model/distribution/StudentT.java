package dev.shoal.model.distribution;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Special;

/** The distribution of x where (x - location) sqrt(precision) is Student's t. */
final class StudentT extends Univariate {
    /** The continued fraction loses a digit for each tenfold in df. Here that loss meets what more df would change. */
    private static final double MOST_DF = 1e8;

    private final Expr location;
    private final Expr precision;
    private final Expr df;

    StudentT(Expr location, Expr precision, Expr df) {
        super(Support.real(location.graph()));
        this.location = parameter("the location", location, Rule.FINITE);
        this.precision = parameter("the precision", precision, Rule.POSITIVE);
        this.df = parameter("the number of degrees of freedom", df, Rule.POSITIVE);
    }

    @Override
    public Expr logKernel(Expr x) {
        return x.minus(location)
                .square()
                .times(precision.over(df))
                .log1p()
                .times(df.plus(1).times(-0.5));
    }

    @Override
    public Expr logNormaliser() {
        return logStandardNormaliser().minus(precision.log().times(0.5));
    }

    private Expr logStandardNormaliser() {
        return Special.logBeta(df.times(0.5), graph.constant(0.5)).plus(df.log().times(0.5));
    }

    @Override
    Expr logOdds(Expr x) {
        Expr t = x.minus(location).times(precision.sqrt());
        Expr n = df.min(MOST_DF);
        // Both tails together are I(n / (n + t^2); n / 2, 1 / 2).
        Expr tails = Special.betaLogOdds(
                n.times(0.5), graph.constant(0.5), n.log().minus(t.abs().log().times(2)));
        Expr size = tails.subtractedFrom(StrictMath.log(2)).softplus();
        // That form has no gradient at 0, where a half-t with an unknown location may well start.
        Expr tangent = t.times(logStandardNormaliser().negate().exp()).times(4);
        return t.abs().below(1e-6).select(tangent, t.below(0).select(size.negate(), size));
    }

    @Override
    Expr quantile(Expr logOdds) {
        Expr n = df.min(MOST_DF);
        Expr tails = Weibull.logExpm1(logOdds.abs()).subtractedFrom(StrictMath.log(2));
        Expr logit = Special.logitBetaQuantile(n.times(0.5), graph.constant(0.5), tails);
        Expr size = logit.times(-0.5).exp().times(n.over(precision).sqrt());
        return location.plus(logOdds.below(0).select(size.negate(), size));
    }
}
