package dev.shoal.bugs;

import dev.shoal.autodiff.Expr;
import dev.shoal.model.distribution.Constrained;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The coordinate of a random effect: its distance from the mean that its prior and its evidence give together, in their
 * standard deviations. With no evidence this is the non-centred form, and with much it is the centred one; in between
 * it follows the variance, so there is no funnel at either end (Kleppe 2019). The map is exact whatever the evidence.
 */
final class Standardised {
    private final boolean inLogs;
    private final Expr precision;
    private final Expr sd;
    private final Expr mean;
    private final @Nullable Expr lower;
    private final @Nullable Expr upper;

    Standardised(Conditional law, Evidence evidence) {
        EffectPrior prior = EffectPrior.of(law);
        inLogs = prior.inLogs();
        Expr priorMean = prior.mean();
        precision = prior.precision().plus(evidence.precision());
        sd = precision.sqrt().dividing(1);
        mean = priorMean.plus(priorMean
                .times(evidence.precision().negate())
                .plus(evidence.weighted())
                .times(precision.dividing(1)));
        lower = end(law.lower());
        upper = end(law.upper());
    }

    private @Nullable Expr end(@Nullable Expr bound) {
        // A bound that varies may fall below 0, where it must still have a finite log.
        Expr end = bound != null && inLogs
                ? bound.max(bound.isConstant() ? 0 : Double.MIN_NORMAL).log()
                : bound;
        return end != null && end.isConstant() && Double.isInfinite(end.constantValue()) ? null : end;
    }

    /** Within a few standard deviations of a bound the line bends, to approach it exponentially. */
    Constrained constrain(Expr u) {
        Expr line = mean.plus(sd.times(u));
        Expr y = line;
        Expr logJacobian = precision.log().times(-0.5);
        if (lower != null) {
            Expr beyond = lower.minus(line).over(sd);
            y = lower.plus(sd.times(beyond.negate().softplus()));
            logJacobian = logJacobian.minus(beyond.softplus());
        }
        if (upper != null) {
            Expr beyond = line.minus(upper).over(sd);
            y = y.minus(sd.times(beyond.softplus()));
            logJacobian = logJacobian.minus(beyond.softplus());
        }
        if (lower != null && upper != null) {
            // logistic(a) - logistic(b) = logistic(a) logistic(-b) (1 - exp(b - a))
            logJacobian = logJacobian.plus(
                    lower.minus(upper).over(sd).exp().subtractedFrom(1).log());
        }
        return inLogs
                ? new Constrained(List.of(y.exp()), logJacobian.plus(y))
                : new Constrained(List.of(y), logJacobian);
    }

    /** The inverse, but for the bends: near enough for a start. */
    Expr unconstrain(Expr x) {
        return (inLogs ? x.log() : x).minus(mean).over(sd);
    }
}
