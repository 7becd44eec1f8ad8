package dev.shoal.model.distribution;

import dev.shoal.autodiff.Condition;
import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.autodiff.Special;
import dev.shoal.data.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A distribution of one number. Each kind gives its density in two parts, its distribution function as log odds, and
 * the inverse of that; truncation, draws and starts follow from these.
 */
public abstract class Univariate implements Distribution {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    final Graph graph;
    final Support support;

    /** What the parameters that are not constants must pass. */
    final List<Condition> validity = new ArrayList<>();

    Univariate(Support support) {
        graph = support.lower().graph();
        this.support = support;
    }

    public static Univariate uniform(Expr lower, Expr upper) {
        return new Uniform(lower, upper);
    }

    public static Univariate normal(Expr mean, Expr sd) {
        return Normal.withSd(mean, sd);
    }

    public static Univariate lognormal(Expr meanLog, Expr sdLog) {
        return new Lognormal(Normal.withSd(meanLog, sdLog));
    }

    public static Univariate gamma(Expr shape, Expr rate) {
        return new Gamma(shape, rate);
    }

    public static Univariate beta(Expr a, Expr b) {
        return new Beta(a, b);
    }

    /** The terms of the log density that hold x, which must lie in the support. */
    public abstract Expr logKernel(Expr x);

    /** The log of the kernel's integral, or sum, over the support. */
    public abstract Expr logNormaliser();

    /** ln(P / (1 - P)) for P = Pr(X &lt;= x), where x is inside the support. */
    abstract Expr logOdds(Expr x);

    /** The least x whose {@link #logOdds} reach these. */
    abstract Expr quantile(Expr logOdds);

    Expr centre() {
        return quantile(graph.constant(0));
    }

    /** Throws if the density at this constant end of the support is 0 or infinite for most parameters. */
    void checkEdge(Expr x) {}

    /** The log of the probability from lower to upper, ends included. Either may be an infinite constant. */
    public final Expr logMass(Expr lower, Expr upper) {
        // With log odds a and b, P(b) - P(a) = P(b) (1 - P(a)) (1 - exp(a - b)): no tail is a difference from 1.
        Expr a = logOddsBelow(lower);
        Expr b = logOddsUpTo(upper);
        Expr tails = a.softplus().plus(b.negate().softplus()).negate();
        return Rule.is(a, -INFINITY) || Rule.is(b, INFINITY)
                ? tails
                : tails.plus(a.minus(b).expm1().negate().log());
    }

    /** The {@link #logMass}, but minus infinity, and never NaN, for invalid parameters or ends that cross. */
    public final Expr logProbability(Expr lower, Expr upper) {
        return Rule.guard(validity, logMass(lower, upper));
    }

    final Expr logOddsBelow(Expr x) {
        return logOddsUpTo(isDiscrete() ? x.negate().floor().subtractedFrom(-1) : x);
    }

    final Expr logOddsUpTo(Expr bound) {
        if (bound.isConstant() && Double.isInfinite(bound.constantValue())) {
            return bound;
        }
        Expr x = isDiscrete() ? bound.floor() : bound;
        Expr odds = logOdds(x);
        if (support.hasUpper()) {
            odds = x.below(support.upper()).select(odds, INFINITY);
        }
        return support.hasLower()
                ? x.above(support.lower().minus(isDiscrete() ? 1 : 0)).select(odds, -INFINITY)
                : odds;
    }

    final Expr parameter(String name, Expr value, Rule rule) {
        validity.addAll(rule.require(name, value));
        return value;
    }

    @Override
    public final List<Integer> shape() {
        return List.of();
    }

    @Override
    public final Expr logDensity(List<Expr> values) {
        Expr x = values.get(0);
        List<Condition> tests = Rule.both(validity, support.tests(x));
        return Rule.guard(
                isDiscrete() ? Rule.both(tests, Rule.COUNT.tests(x)) : tests,
                logKernel(x).minus(logNormaliser()));
    }

    @Override
    public final void checkObserved(List<Expr> values) {
        Expr x = values.get(0);
        (isDiscrete() ? Rule.COUNT : Rule.FINITE).require("the value", x);
        if (!Rule.hold(support.tests(x))) {
            boolean low = Rule.is(x.below(support.lower()).select(1, 0), 1);
            Expr end = low ? support.lower() : support.upper();
            throw new InputException("The value " + Rule.show(x) + " is " + (low ? "below the least" : "above the most")
                    + " that the distribution allows" + (end.isConstant() ? ", " + Rule.show(end) : "")
                    + ". Correct the value or the distribution; write a missing value as NA.");
        }
        checkEdge(x);
        Rule.requirePossible(logDensity(values), values);
    }

    /** For {@link #checkEdge}: the density has a power of x with this shape, or of 1 - x. */
    static void refuseEdge(Expr x, double edge, Expr shape) {
        if (Rule.is(x, edge) && !Rule.is(shape, 1)) {
            throw new InputException("The value is exactly " + Rule.show(x) + ", where the density is 0 or infinite."
                    + " Move it a little inside the range, or write it as NA.");
        }
    }

    @Override
    public final Distribution truncated(@Nullable Expr lower, @Nullable Expr upper) {
        return new Truncated(
                this,
                new Support(
                        lower == null ? graph.constant(-INFINITY) : lower,
                        upper == null ? graph.constant(INFINITY) : upper));
    }

    @Override
    public final List<Expr> draw(Supplier<Expr> noise) {
        return Rule.orNaN(validity, List.of(fromNormal(noise.get())));
    }

    /** The quantile that matches a standard normal variate. */
    Expr fromNormal(Expr z) {
        return quantile(Special.normalLogOdds(z));
    }

    @Override
    public final List<Expr> typical() {
        return List.of(centre());
    }

    @Override
    public final int coordinates() {
        return isDiscrete() ? 0 : 1;
    }

    @Override
    public final Constrained constrain(List<Expr> u) {
        return isDiscrete() ? Distribution.super.constrain(u) : support.constrain(u.get(0));
    }

    @Override
    public final List<Expr> unconstrain(List<Expr> x) {
        return isDiscrete() ? List.of() : List.of(support.unconstrain(x.get(0)));
    }

    @Override
    public final List<Expr> spread() {
        if (isDiscrete()) {
            return List.of();
        }
        Expr high = support.unconstrain(fromNormal(graph.constant(1)));
        Expr half =
                high.minus(support.unconstrain(fromNormal(graph.constant(-1)))).times(0.5);
        return List.of(half.below(1).select(half.max(Double.MIN_NORMAL), 1));
    }
}
