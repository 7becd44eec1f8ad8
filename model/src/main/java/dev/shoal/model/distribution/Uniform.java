package dev.shoal.model.distribution;

import dev.shoal.autodiff.Expr;
import dev.shoal.data.InputException;

/** The uniform distribution. */
final class Uniform extends Univariate {
    private final Expr width;

    Uniform(Expr lower, Expr upper) {
        super(new Support(lower, upper));
        parameter("the lower bound", lower, Rule.FINITE);
        parameter("the upper bound", upper, Rule.FINITE);
        width = upper.minus(lower);
        if (lower.isConstant() && upper.isConstant() && width.constantValue() <= 0) {
            throw new InputException("The lower bound " + Rule.show(lower) + " is not below the upper bound "
                    + Rule.show(upper) + ". Put the lower one first; to fix a value, define it with <-.");
        }
        parameter("the distance between the bounds", width, Rule.POSITIVE);
    }

    @Override
    public Expr logKernel(Expr x) {
        return graph.constant(0);
    }

    @Override
    public Expr logNormaliser() {
        return width.log();
    }

    @Override
    Expr logOdds(Expr x) {
        return support.unconstrain(x);
    }

    @Override
    Expr quantile(Expr logOdds) {
        return support.clamp(support.constrain(logOdds).values().get(0));
    }
}
