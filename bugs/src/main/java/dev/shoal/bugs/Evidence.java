package dev.shoal.bugs;

import dev.shoal.autodiff.Copy;
import dev.shoal.autodiff.Expr;

/**
 * What the data say of one random effect: the likelihood as a normal curve in the effect, or in its log. Both numbers
 * may depend on earlier unknowns.
 *
 * @param precision 0 if they say nothing
 * @param weighted the curve's mean times its precision
 */
record Evidence(Expr precision, Expr weighted) {
    Evidence plus(Evidence other) {
        return new Evidence(precision.plus(other.precision), weighted.plus(other.weighted));
    }

    Evidence shifted(Expr distance) {
        return new Evidence(precision, weighted.plus(precision.times(distance)));
    }

    Evidence in(Copy copy) {
        return new Evidence(copy.of(precision), copy.of(weighted));
    }
}
