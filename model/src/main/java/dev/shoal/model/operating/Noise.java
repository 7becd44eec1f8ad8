package dev.shoal.model.operating;

import dev.shoal.autodiff.Expr;
import dev.shoal.model.distribution.Gaussian;
import java.util.List;

/** Random quantities, as functions of standard normal variates. */
public final class Noise {

    private Noise() {}

    /** The next term of a first-order autoregression whose stationary variance is that of the variate. */
    public static Expr correlated(Expr last, Expr correlation, Expr variate) {
        Expr fresh = correlation.square().subtractedFrom(1).max(0).sqrt();
        return correlation.times(last).plus(fresh.times(variate));
    }

    /** The variance is that of the log. */
    public static Expr lognormal(Expr median, Expr variance, Expr variate) {
        return median.times(variance.sqrt().times(variate).exp());
    }

    /** One of the values, each as likely as the next: the first for the lowest variates. */
    public static Expr pick(List<Expr> values, Expr variate) {
        Expr picked = values.get(0);
        for (int i = 1; i < values.size(); i++) {
            picked = variate.above(Gaussian.standardQuantile((double) i / values.size()))
                    .select(values.get(i), picked);
        }
        return picked;
    }
}
