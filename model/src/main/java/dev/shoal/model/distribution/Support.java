package dev.shoal.model.distribution;

import dev.shoal.autodiff.Condition;
import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import java.util.List;

/** A range of numbers, ends included, whose ends may vary. An end that is absent is an infinite constant. */
record Support(Expr lower, Expr upper) {
    static Support of(Graph graph, double lower, double upper) {
        return new Support(graph.constant(lower), graph.constant(upper));
    }

    static Support real(Graph graph) {
        return of(graph, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    static Support positive(Graph graph) {
        return of(graph, 0, Double.POSITIVE_INFINITY);
    }

    boolean hasLower() {
        return !Rule.is(lower, Double.NEGATIVE_INFINITY);
    }

    boolean hasUpper() {
        return !Rule.is(upper, Double.POSITIVE_INFINITY);
    }

    Support overlap(Support other) {
        return new Support(
                !other.hasLower() ? lower : hasLower() ? lower.max(other.lower) : other.lower,
                !other.hasUpper() ? upper : hasUpper() ? upper.min(other.upper) : other.upper);
    }

    List<Condition> tests(Expr x) {
        return Rule.both(
                hasLower() ? Rule.NON_NEGATIVE.tests(x.minus(lower)) : List.of(),
                hasUpper() ? Rule.NON_NEGATIVE.tests(upper.minus(x)) : List.of());
    }

    Expr clamp(Expr x) {
        Expr raised = hasLower() ? x.max(lower) : x;
        return hasUpper() ? raised.min(upper) : raised;
    }

    /** The maps of {@link dev.shoal.autodiff.Interval}, with ends that are expressions. */
    Constrained constrain(Expr u) {
        if (hasLower() && hasUpper()) {
            Expr width = upper.minus(lower);
            Expr logJacobian = u.minus(u.softplus().times(2)).plus(width.log());
            // Ends that cross must not make NaN of a density that is 0.
            return new Constrained(
                    List.of(u.logistic().times(width).plus(lower)),
                    width.above(0).guard(logJacobian));
        }
        if (hasLower()) {
            return new Constrained(List.of(u.exp().plus(lower)), u);
        }
        return hasUpper()
                ? new Constrained(List.of(upper.minus(u.negate().exp())), u.negate())
                : new Constrained(List.of(u), u.graph().constant(0));
    }

    Expr unconstrain(Expr x) {
        if (!hasLower() && !hasUpper()) {
            return x;
        }
        Expr zero = x.graph().constant(0);
        return (hasLower() ? x.minus(lower).log() : zero)
                .minus(hasUpper() ? upper.minus(x).log() : zero);
    }
}
