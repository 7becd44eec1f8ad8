package dev.shoal.autodiff;

/**
 * Special functions of expressions. Probabilities P go in and come out as log odds, ln(P / (1 - P)), which keep their
 * digits in both tails. An argument outside a function's range gives NaN.
 *
 * <p>The quantiles have no gradient, but for the normal one. Those of counts are the least count that reaches P.
 */
public final class Special {
    private Special() {}

    /** The log odds of the standard normal integral up to z. */
    public static Expr normalLogOdds(Expr z) {
        Graph graph = z.graph();
        Condition negative = z.below(0);
        Expr size = negative.select(z.negate(), z);
        Expr ratio = graph.expr(graph.table.apply(Op.NORMAL_TAIL, size.id));
        Expr logTail = ratio.log().minus(z.square().times(0.5));
        Expr odds = logTail.minus(logTail.exp().subtractedFrom(1).log());
        // Beyond this the odds are as good as infinite, and the square would soon overflow.
        return size.above(1e150).select(z.times(1e150), negative.select(odds, odds.negate()));
    }

    /** ln Phi(z). Its error is absolute, about 1e-16, where it is near 0. */
    public static Expr logNormalCdf(Expr z) {
        return normalLogOdds(z).negate().softplus().negate();
    }

    /** The inverse of {@link #normalLogOdds}. */
    public static Expr normalQuantile(Expr logOdds) {
        return call(Primitive.NORMAL_QUANTILE, logOdds, logOdds, logOdds);
    }

    /** The inverse of {@link Expr#normalCdf}. */
    public static Expr probit(Expr probability) {
        return normalQuantile(probability.logit());
    }

    public static Expr logBeta(Expr a, Expr b) {
        return call(Primitive.LOG_BETA, a, b, b);
    }

    /** The log odds of the regularised incomplete gamma function P(shape, x), for a shape up to 1e9. */
    public static Expr gammaLogOdds(Expr shape, Expr logX) {
        return call(Primitive.GAMMA_ODDS, shape, logX, logX);
    }

    /** The ln x at which {@link #gammaLogOdds} has this value. */
    public static Expr logGammaQuantile(Expr shape, Expr logOdds) {
        return call(Primitive.GAMMA_QUANTILE, shape, logOdds, logOdds);
    }

    /** The log odds of the regularised incomplete beta function I(x; a, b). */
    public static Expr betaLogOdds(Expr a, Expr b, Expr logitX) {
        return call(Primitive.BETA_ODDS, a, b, logitX);
    }

    /** The logit of x at which {@link #betaLogOdds} has this value. */
    public static Expr logitBetaQuantile(Expr a, Expr b, Expr logOdds) {
        return call(Primitive.BETA_QUANTILE, a, b, logOdds);
    }

    public static Expr poissonQuantile(Expr mean, Expr logOdds) {
        return call(Primitive.POISSON_QUANTILE, mean, logOdds, logOdds);
    }

    public static Expr binomialQuantile(Expr logitP, Expr trials, Expr logOdds) {
        return call(Primitive.BINOMIAL_QUANTILE, logitP, trials, logOdds);
    }

    /** Of the failures before so many successes. */
    public static Expr negativeBinomialQuantile(Expr logitP, Expr successes, Expr logOdds) {
        return call(Primitive.NEGATIVE_BINOMIAL_QUANTILE, logitP, successes, logOdds);
    }

    private static Expr call(Primitive function, Expr a, Expr b, Expr c) {
        Graph graph = a.graph();
        return graph.expr(graph.table.call(function, a.id, graph.id(b), graph.id(c)));
    }
}
