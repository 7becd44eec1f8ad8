package dev.shoal.model.distribution;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Special;

/** The beta distribution, with mean a / (a + b). */
final class Beta extends Univariate {
    private final Expr a;
    private final Expr b;

    Beta(Expr a, Expr b) {
        super(Support.of(a.graph(), 0, 1));
        this.a = parameter("the first shape", a, Rule.POSITIVE);
        this.b = parameter("the second shape", b, Rule.POSITIVE);
    }

    @Override
    public Expr logKernel(Expr x) {
        return a.minus(1).timesUnlessZero(x.logProbability()).plus(b.minus(1).timesUnlessZero(x.logComplement()));
    }

    @Override
    public Expr logNormaliser() {
        return Special.logBeta(a, b);
    }

    @Override
    Expr logOdds(Expr x) {
        return Special.betaLogOdds(a, b, x.logit());
    }

    @Override
    Expr quantile(Expr logOdds) {
        return Special.logitBetaQuantile(a, b, logOdds).logistic();
    }

    @Override
    Expr centre() {
        return a.over(a.plus(b));
    }

    @Override
    void checkEdge(Expr x) {
        refuseEdge(x, 0, a);
        refuseEdge(x, 1, b);
    }
}
