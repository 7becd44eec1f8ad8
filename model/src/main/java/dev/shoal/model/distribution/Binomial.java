package dev.shoal.model.distribution;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Special;

/** The number of successes in so many trials, of which there may be none. */
final class Binomial extends Univariate {
    private final Expr p;
    private final Expr trials;

    Binomial(Expr p, Expr trials) {
        super(new Support(p.graph().constant(0), trials));
        this.p = parameter("the probability", p, Rule.PROBABILITY);
        this.trials = parameter("the number of trials", trials, Rule.COUNT);
    }

    @Override
    public boolean isDiscrete() {
        return true;
    }

    @Override
    public Expr logKernel(Expr x) {
        Expr failures = trials.minus(x);
        return graph.sum(
                x.timesUnlessZero(p.logProbability()),
                failures.timesUnlessZero(p.logComplement()),
                Special.logBeta(x.plus(1), failures.plus(1)).negate());
    }

    @Override
    public Expr logNormaliser() {
        return trials.plus(1).log();
    }

    @Override
    Expr logOdds(Expr x) {
        return Special.betaLogOdds(trials.minus(x), x.plus(1), p.logit().negate());
    }

    @Override
    Expr quantile(Expr logOdds) {
        return Special.binomialQuantile(p.logit(), trials, logOdds);
    }
}
