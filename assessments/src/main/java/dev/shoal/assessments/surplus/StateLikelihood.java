package dev.shoal.assessments.surplus;

import dev.shoal.autodiff.Expr;

/**
 * What the indices of one year and all later ones say of that year's log depletion x: a likelihood of about
 * exp(information x - precision x^2 / 2). It is the state of a backward information filter.
 */
record StateLikelihood(Expr precision, Expr information) {
    StateLikelihood plus(StateLikelihood other) {
        return new StateLikelihood(precision.plus(other.precision), information.plus(other.information));
    }

    /** The same knowledge, of what x was before an error of this variance was added. */
    StateLikelihood blurred(Expr variance) {
        Expr kept = shrinkage(variance);
        return new StateLikelihood(precision.times(kept), information.times(kept));
    }

    /** The same knowledge, of the w for which x = slope w + intercept. */
    StateLikelihood through(Expr slope, Expr intercept) {
        return new StateLikelihood(
                precision.times(slope.square()),
                information.minus(precision.times(intercept)).times(slope));
    }

    /** The share of a normal prior's variance that this knowledge leaves. */
    Expr shrinkage(Expr variance) {
        return precision.times(variance).plus(1).dividing(1);
    }

    /** The mean of x under a normal prior and this knowledge. */
    Expr mean(Expr priorMean, Expr variance) {
        return information.times(variance).plus(priorMean).times(shrinkage(variance));
    }

    /** Its sd. */
    Expr sd(Expr variance) {
        return variance.times(shrinkage(variance)).sqrt();
    }
}
