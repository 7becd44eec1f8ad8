package dev.shoal.autodiff;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;

/**
 * A public operation on up to four arguments, written twice: on expressions, and in plain Java.
 *
 * @param smooth whether the arguments are well clear of the operation's kinks, jumps and poles
 */
record Operation(Function<Expr[], Expr> expr, ToDoubleFunction<double[]> plain, Predicate<double[]> smooth) {
    static final int ARGUMENTS = 4;

    private static final double CLEARANCE = 0.1;

    /** Each can be differentiated twice. */
    static final List<Operation> ALL = List.of(
            binary(Expr::plus, (a, b) -> a + b),
            binary(Expr::minus, (a, b) -> a - b),
            binary(Expr::times, (a, b) -> a * b),
            binary(Expr::over, (a, b) -> a / b).clearOf(v -> v[1]),
            unary(a -> a.plus(0.7), a -> a + 0.7),
            unary(a -> a.minus(1.1), a -> a - 1.1),
            unary(a -> a.subtractedFrom(0.4), a -> 0.4 - a),
            unary(a -> a.times(-1.7), a -> a * -1.7),
            unary(a -> a.over(3), a -> a / 3),
            unary(a -> a.dividing(0.6), a -> 0.6 / a).clearOf(v -> v[0]),
            unary(Expr::negate, a -> -a),
            unary(Expr::square, a -> a * a),
            unary(Expr::exp, Math::exp),
            unary(Expr::log, Math::log).ofPositive(),
            unary(Expr::sqrt, Math::sqrt).ofPositive(),
            binary(Expr::pow, Math::pow).ofPositive(),
            unary(a -> a.pow(0.3), a -> Math.pow(a, 0.3)).ofPositive(),
            unary(a -> a.pow(5), a -> Math.pow(a, 5)),
            unary(a -> a.pow(-2), a -> Math.pow(a, -2)).clearOf(v -> v[0]),
            unary(Expr::softplus, a -> Math.log1p(Math.exp(a))),
            unary(Expr::logistic, a -> 1 / (1 + Math.exp(-a))),
            unary(Expr::tanh, Math::tanh),
            unary(Expr::normalCdf, a -> Erf.erfc(-a / Math.sqrt(2)) / 2),
            unary(Expr::abs, Math::abs).clearOf(v -> v[0]),
            binary(Expr::min, Math::min).clearOf(v -> v[0] - v[1]),
            binary(Expr::max, Math::max).clearOf(v -> v[0] - v[1]),
            unary(a -> a.min(0.5), a -> Math.min(a, 0.5)).clearOf(v -> v[0] - 0.5),
            unary(a -> a.max(0.5), a -> Math.max(a, 0.5)).clearOf(v -> v[0] - 0.5),
            of(e -> e[0].graph().sum(e), v -> v[0] + v[1] + v[2] + v[3]),
            of(e -> e[0].graph().dot(new double[] {0.5, -1, 0, 2}, e), v -> 0.5 * v[0] - v[1] + 2 * v[3]),
            of(
                    e -> e[0].graph().dot(new Expr[] {e[0], e[1], e[2]}, new Expr[] {e[1], e[3], e[2]}),
                    v -> v[0] * v[1] + v[1] * v[3] + v[2] * v[2]),
            of(e -> e[0].below(e[1]).select(e[2], e[3]), v -> v[0] < v[1] ? v[2] : v[3])
                    .clearOf(v -> v[0] - v[1]),
            binary((a, b) -> a.above(0).select(b, 0.3), (a, b) -> a > 0 ? b : 0.3)
                    .clearOf(v -> v[0]),
            unary(a -> a.below(0).select(2, -1), a -> a < 0 ? 2 : -1).clearOf(v -> v[0]),
            // In these two, whichever side is unused is NaN.
            binary(
                            (a, b) -> a.above(0)
                                    .select(a.log().times(b), b.over(a.negate().sqrt())),
                            (a, b) -> a > 0 ? Math.log(a) * b : b / Math.sqrt(-a))
                    .clearOf(v -> v[0]),
            binary(
                            (a, b) -> a.above(b)
                                    .select(
                                            a.minus(b).log().tanh(),
                                            b.minus(a).sqrt().softplus()),
                            (a, b) -> a > b ? Math.tanh(Math.log(a - b)) : Math.log1p(Math.exp(Math.sqrt(b - a))))
                    .clearOf(v -> v[0] - v[1]),
            binary(
                    (a, b) -> Calculus.slope(x -> x.times(b).exp().plus(x.times(a)), a),
                    (a, b) -> b * Math.exp(a * b) + a),
            unary(Operation::cubicRoot, Operation::cubicRoot),
            // The slope of a root, a root whose equation holds a root, and one whose slope has a parameter.
            unary(a -> Calculus.slope(Operation::cubicRoot, a), a -> 1 / (3 * Math.pow(cubicRoot(a), 2) + 1)),
            unary(a -> Calculus.root(x -> cubicRoot(x).minus(a.tanh()), a.tanh(), 7), a -> {
                double root = Math.tanh(a);
                return root * root * root + root;
            }),
            binary(
                    (a, b) -> Calculus.root(x -> x.times(b.square().plus(1)).minus(a), b, 1),
                    (a, b) -> a / (b * b + 1)));

    /** The real root of x^3 + x = a. */
    private static Expr cubicRoot(Expr a) {
        return Calculus.root(x -> x.pow(3).plus(x).minus(a), a.graph().constant(0), 14);
    }

    private static double cubicRoot(double a) {
        return 2 / Math.sqrt(3) * Math.sinh(FastMath.asinh(1.5 * Math.sqrt(3) * a) / 3);
    }

    private static Operation of(Function<Expr[], Expr> expr, ToDoubleFunction<double[]> plain) {
        return new Operation(expr, plain, v -> true);
    }

    private static Operation unary(UnaryOperator<Expr> expr, DoubleUnaryOperator plain) {
        return of(e -> expr.apply(e[0]), v -> plain.applyAsDouble(v[0]));
    }

    private static Operation binary(BinaryOperator<Expr> expr, DoubleBinaryOperator plain) {
        return of(e -> expr.apply(e[0], e[1]), v -> plain.applyAsDouble(v[0], v[1]));
    }

    private Operation clearOf(ToDoubleFunction<double[]> distance) {
        return new Operation(expr, plain, v -> Math.abs(distance.applyAsDouble(v)) > CLEARANCE);
    }

    private Operation ofPositive() {
        return new Operation(expr, plain, v -> v[0] > CLEARANCE);
    }
}
