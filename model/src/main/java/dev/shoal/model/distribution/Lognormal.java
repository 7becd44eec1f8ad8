package dev.shoal.model.distribution;

import dev.shoal.autodiff.Expr;
import dev.shoal.data.InputException;

/** The distribution of a number whose log is normal. */
final class Lognormal extends Univariate {
    private final Normal ofLog;

    Lognormal(Normal ofLog) {
        super(Support.positive(ofLog.graph));
        this.ofLog = ofLog;
        validity.addAll(ofLog.validity);
    }

    @Override
    public Expr logKernel(Expr x) {
        return ofLog.logKernel(x.log()).minus(x.log());
    }

    @Override
    public Expr logNormaliser() {
        return ofLog.logNormaliser();
    }

    @Override
    Expr logOdds(Expr x) {
        return ofLog.logOdds(x.log());
    }

    @Override
    Expr quantile(Expr logOdds) {
        return ofLog.quantile(logOdds).exp();
    }

    @Override
    Expr fromNormal(Expr z) {
        return ofLog.fromNormal(z).exp();
    }

    @Override
    void checkEdge(Expr x) {
        if (Rule.is(x, 0)) {
            throw new InputException("The value is 0, which has no log, so a lognormal cannot give it."
                    + " Write it as NA if it is missing, or add a small constant.");
        }
    }
}
