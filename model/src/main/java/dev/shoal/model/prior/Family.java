package dev.shoal.model.prior;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.autodiff.Interval;
import dev.shoal.model.distribution.Gaussian;
import dev.shoal.model.distribution.Univariate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/** The forms that a prior can take, each with up to two arguments a and b. */
public enum Family {
    FIXED("value"),
    UNIFORM("lower", "upper"),
    LOG_UNIFORM("lower", "upper"),
    NORMAL("mean", "sd"),
    HALF_NORMAL("sd"),
    LOGNORMAL("meanlog", "sdlog"),
    BETA("a", "b"),
    GAMMA("shape", "rate"),
    INVERSE_GAMMA("shape", "rate"),
    /** exp(-z^6 / 2): nearly flat within one spread of the mean, and nearly nothing beyond 1.5. */
    FLAT_NORMAL("mean", "spread"),
    FLAT,
    LOG_FLAT;

    private final String arguments;

    Family(String... arguments) {
        this.arguments = String.join(",", arguments);
    }

    /** The name that users write. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The name with its arguments, such as {@code normal(mean,sd)}. */
    public String usage() {
        return arguments.isEmpty() ? label() : label() + "(" + arguments + ")";
    }

    int arity() {
        return arguments.isEmpty() ? 0 : List.of(arguments.split(",", -1)).size();
    }

    /** What is wrong with the arguments, if anything. */
    Optional<String> objection(double a, double b) {
        return Optional.ofNullable(
                switch (this) {
                    case FIXED, FLAT, LOG_FLAT -> null;
                    case UNIFORM -> {
                        if (b - a == Double.POSITIVE_INFINITY) {
                            yield "the bounds are too far apart; for none, write flat";
                        }
                        yield a < b ? null : "the lower bound must be below the upper one";
                    }
                    case LOG_UNIFORM -> 0 < a && a < b ? null : "the bounds must be above 0, the lower one first";
                    case HALF_NORMAL -> a > 0 ? null : "the sd must be above 0";
                    case NORMAL, LOGNORMAL, FLAT_NORMAL -> b > 0 ? null : "the second argument must be above 0";
                    case BETA, GAMMA, INVERSE_GAMMA -> a > 0 && b > 0 ? null : "both arguments must be above 0";
                });
    }

    Interval support(double a, double b) {
        return switch (this) {
            case FIXED, NORMAL, FLAT_NORMAL, FLAT -> Interval.REAL;
            case UNIFORM, LOG_UNIFORM -> new Interval(a, b);
            case HALF_NORMAL, LOGNORMAL, GAMMA, INVERSE_GAMMA, LOG_FLAT -> Interval.POSITIVE;
            case BETA -> new Interval(0, 1);
        };
    }

    /** The log density without its constant. */
    Expr logKernel(Expr x, double a, double b) {
        return switch (this) {
            case FIXED, FLAT -> x.graph().constant(0);
            case LOG_UNIFORM, LOG_FLAT -> x.log().negate();
            case INVERSE_GAMMA ->
                GAMMA.logKernel(x.dividing(1), a, b).minus(x.log().times(2));
            case FLAT_NORMAL -> x.minus(a).over(b).pow(6).times(-0.5);
            case UNIFORM, NORMAL, HALF_NORMAL, LOGNORMAL, BETA, GAMMA ->
                distribution(x.graph(), a, b).logKernel(x);
        };
    }

    /** The log of the kernel's integral over a part of the support; infinite if the prior is improper there. */
    double logIntegral(double from, double to, double a, double b) {
        return switch (this) {
            case FIXED -> 0;
            case UNIFORM, FLAT -> log(to - from);
            case LOG_UNIFORM, LOG_FLAT -> log(log(to) - log(from));
            case INVERSE_GAMMA -> GAMMA.logIntegral(1 / to, 1 / from, a, b);
            case FLAT_NORMAL ->
                log(b / 3) + log(2) / 6 + Gamma.logGamma(1.0 / 6) + log(flatMass((from - a) / b, (to - a) / b));
            case NORMAL -> Gaussian.LOG_TWO_PI / 2 + log(b) + log(normalMass((from - a) / b, (to - a) / b));
            case HALF_NORMAL -> NORMAL.logIntegral(from, to, 0, a);
            case LOGNORMAL -> NORMAL.logIntegral(log(from), log(to), a, b);
            case BETA, GAMMA -> {
                Graph graph = new Graph();
                Univariate whole = distribution(graph, a, b);
                Expr logMass = whole.logMass(graph.constant(from), graph.constant(to));
                boolean some = from < to && logMass.exp().constantValue() > 0;
                yield some ? whole.logNormaliser().plus(logMass).constantValue() : Double.NEGATIVE_INFINITY;
            }
        };
    }

    private Univariate distribution(Graph graph, double a, double b) {
        Expr first = graph.constant(a);
        Expr second = graph.constant(b);
        return switch (this) {
            case UNIFORM -> Univariate.uniform(first, second);
            case NORMAL -> Univariate.normal(first, second);
            case HALF_NORMAL -> Univariate.normal(graph.constant(0), first);
            case LOGNORMAL -> Univariate.lognormal(first, second);
            case BETA -> Univariate.beta(first, second);
            case GAMMA -> Univariate.gamma(first, second);
            default -> throw new IllegalStateException("No distribution for " + this);
        };
    }

    /** It equals {@link Univariate#logMass} but for rounding, on which the starts, and so each seed's draws, depend. */
    private static double normalMass(double from, double to) {
        return 0.5 * Erf.erf(from / Math.sqrt(2), to / Math.sqrt(2));
    }

    /** Taken from the nearer tail, where a difference keeps its digits. */
    private static double gammaMass(double shape, double from, double to) {
        if (from == Double.POSITIVE_INFINITY) {
            return 0;
        }
        if (to == Double.POSITIVE_INFINITY) {
            return Gamma.regularizedGammaQ(shape, from);
        }
        return from > shape
                ? Gamma.regularizedGammaQ(shape, from) - Gamma.regularizedGammaQ(shape, to)
                : Gamma.regularizedGammaP(shape, to) - Gamma.regularizedGammaP(shape, from);
    }

    /** z^6 / 2 is gamma distributed with shape 1/6, on either side of the mean. */
    private static double flatMass(double from, double to) {
        double above = gammaMass(1.0 / 6, halfSixth(Math.max(from, 0)), halfSixth(Math.max(to, 0)));
        double below = gammaMass(1.0 / 6, halfSixth(Math.min(to, 0)), halfSixth(Math.min(from, 0)));
        return (above + below) / 2;
    }

    private static double halfSixth(double z) {
        return StrictMath.pow(z, 6) / 2;
    }

    private static double log(double x) {
        return StrictMath.log(x);
    }
}
