package dev.shoal.bugs;

import static java.util.Map.entry;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Special;
import dev.shoal.data.InputException;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A function or operator of single numbers, with JAGS's meaning. On arrays it works cell by cell. */
record ScalarFunction(int arity, Result result, Function<Expr[], Expr> body) {
    /** When the result is a whole number. */
    enum Result {
        REAL,
        WHOLE,
        AS_ARGUMENTS,
        AS_BRANCHES,
        ROUNDED
    }

    /** JAGS's equals() allows for rounding, and its == does not. */
    private static final double EQUAL_WITHIN = 16 * Math.ulp(1.0);

    static final Map<String, ScalarFunction> ALL = Map.ofEntries(
            entry("+", binary(Result.AS_ARGUMENTS, Expr::plus)),
            entry("-", binary(Result.AS_ARGUMENTS, Expr::minus)),
            entry("*", binary(Result.AS_ARGUMENTS, Expr::times)),
            entry("/", binary(Result.REAL, Expr::over)),
            entry("<", binary(Result.WHOLE, (a, b) -> a.below(b).select(1, 0))),
            entry(">", binary(Result.WHOLE, (a, b) -> a.above(b).select(1, 0))),
            entry("<=", binary(Result.WHOLE, Expr::atMost)),
            entry(">=", binary(Result.WHOLE, (a, b) -> b.atMost(a))),
            entry("==", binary(Result.WHOLE, Expr::equalTo)),
            entry("!=", binary(Result.WHOLE, (a, b) -> a.equalTo(b).subtractedFrom(1))),
            entry("&&", binary(Result.WHOLE, (a, b) -> truth(a).times(truth(b)))),
            entry("||", binary(Result.WHOLE, (a, b) -> truth(a).max(truth(b)))),
            entry(
                    "equals",
                    binary(
                            Result.WHOLE,
                            (a, b) -> a.minus(b).abs().below(EQUAL_WITHIN).select(1, 0))),
            entry("step", unary(Result.WHOLE, x -> x.graph().constant(0).atMost(x))),
            entry(
                    "ifelse",
                    new ScalarFunction(
                            3, Result.AS_BRANCHES, x -> x[0].abs().above(0).select(x[1], x[2]))),
            entry("abs", unary(Result.AS_ARGUMENTS, Expr::abs)),
            entry("round", unary(Result.ROUNDED, Expr::round)),
            entry("trunc", unary(Result.ROUNDED, Expr::trunc)),
            entry("pow", binary(Result.REAL, Expr::power)),
            entry("exp", exact(StrictMath::exp, Expr::exp)),
            entry("log", exact(StrictMath::log, Expr::log)),
            entry("sqrt", real(Expr::sqrt)),
            entry("logit", real(Expr::logit)),
            entry("ilogit", real(Expr::logistic)),
            entry("probit", real(Special::probit)),
            entry("phi", real(Expr::normalCdf)),
            entry("cloglog", real(p -> p.logComplement().negate().log())),
            entry("icloglog", real(x -> x.exp().negate().expm1().negate())),
            entry("loggam", real(Expr::logGamma)),
            entry("logfact", real(x -> x.plus(1).logGamma())),
            entry("sinh", real(x -> x.expm1().minus(x.negate().expm1()).times(0.5))),
            entry("cosh", real(x -> x.exp().plus(x.negate().exp()).times(0.5))),
            entry("tanh", exact(StrictMath::tanh, Expr::tanh)),
            entry("sin", exact(StrictMath::sin, Expr::sin)),
            entry("cos", exact(StrictMath::cos, Expr::cos)),
            entry("tan", exact(StrictMath::tan, x -> x.sin().over(x.cos()))),
            entry("asin", ofData("asin", StrictMath::asin)),
            entry("acos", ofData("acos", StrictMath::acos)),
            entry("atan", ofData("atan", StrictMath::atan)),
            entry("arcsin", ofData("arcsin", StrictMath::asin)),
            entry("arccos", ofData("arccos", StrictMath::acos)),
            entry("arctan", ofData("arctan", StrictMath::atan)),
            entry("pnorm", ternary(x -> x[0].minus(x[1]).times(x[2].sqrt()).normalCdf())),
            entry(
                    "plnorm",
                    ternary(x ->
                            x[0].max(0).log().minus(x[1]).times(x[2].sqrt()).normalCdf())),
            entry("qnorm", ternary(x -> Special.probit(x[0]).over(x[2].sqrt()).plus(x[1]))),
            entry(
                    "qlnorm",
                    ternary(x ->
                            Special.probit(x[0]).over(x[2].sqrt()).plus(x[1]).exp())));

    private static ScalarFunction unary(Result result, UnaryOperator<Expr> body) {
        return new ScalarFunction(1, result, x -> body.apply(x[0]));
    }

    private static ScalarFunction binary(Result result, BinaryOperator<Expr> body) {
        return new ScalarFunction(2, result, x -> body.apply(x[0], x[1]));
    }

    private static ScalarFunction ternary(Function<Expr[], Expr> body) {
        return new ScalarFunction(3, Result.REAL, body);
    }

    private static ScalarFunction real(UnaryOperator<Expr> body) {
        return unary(Result.REAL, body);
    }

    /** Data go through the library's function, whose last digit is the likelier to be that of JAGS. */
    private static ScalarFunction exact(DoubleUnaryOperator ofConstant, UnaryOperator<Expr> body) {
        return real(
                x -> x.isConstant() ? x.graph().constant(ofConstant.applyAsDouble(x.constantValue())) : body.apply(x));
    }

    private static ScalarFunction ofData(String name, DoubleUnaryOperator ofConstant) {
        return exact(ofConstant, x -> {
            throw new InputException(name + "() takes data only, and here it depends on an unknown. Put the prior on"
                    + " the angle instead.");
        });
    }

    private static Expr truth(Expr x) {
        return x.abs().above(0).select(1, 0);
    }
}
