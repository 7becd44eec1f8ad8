package dev.shoal.assessments.surplus;

import dev.shoal.autodiff.Expr;

/**
 * What the indices of one year and all later ones say of that year's log depletion x: a likelihood of about
 * exp(pull x - precision x^2 / 2). It is the state of a backward information filter.
 */
record Hindsight(Expr precision, Expr pull) {
    Hindsight plus(Hindsight other) {
        return new Hindsight(precision.plus(other.precision), pull.plus(other.pull));
    }

    /** The same knowledge, of what x was before an error of this variance was added. */
    Hindsight blurred(Expr variance) {
        Expr kept = shrinkage(variance);
        return new Hindsight(precision.times(kept), pull.times(kept));
    }

    /** The same knowledge, of the w for which x = slope w + intercept. */
    Hindsight through(Expr slope, Expr intercept) {
        return new Hindsight(
                precision.times(slope.square()),
                pull.minus(precision.times(intercept)).times(slope));
    }

    /** The share of a normal prior's variance that this knowledge leaves. */
    Expr shrinkage(Expr variance) {
        return precision.times(variance).plus(1).dividing(1);
    }

    /** The mean of x under a normal prior and this knowledge. */
    Expr mean(Expr priorMean, Expr variance) {
        return pull.times(variance).plus(priorMean).times(shrinkage(variance));
    }

    /** Its sd. */
    Expr sd(Expr variance) {
        return variance.times(shrinkage(variance)).sqrt();
    }
}
