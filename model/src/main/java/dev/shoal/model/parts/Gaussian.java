package dev.shoal.model.parts;

import dev.shoal.autodiff.Expr;

/** Normal errors, which on the log scale are the lognormal errors of surveys and recruitment. */
public final class Gaussian {
    public static final double LOG_TWO_PI = StrictMath.log(2 * Math.PI);

    private Gaussian() {}

    /** The negative log density of a residual: (r^2 / v + ln(2 pi v)) / 2. */
    public static Expr nll(Expr residual, Expr variance) {
        return residual.square()
                .times(variance.dividing(1))
                .plus(variance.log())
                .plus(LOG_TWO_PI)
                .times(0.5);
    }

    public static Expr nll(Expr residual, double variance) {
        return nll(residual, residual.graph().constant(variance));
    }

    /** ln(observed / (bias x modelled)), the residual of a survey. */
    public static Expr logResidual(double observed, Expr bias, Expr modelled) {
        return bias.log().plus(modelled.log()).subtractedFrom(StrictMath.log(observed));
    }
}
