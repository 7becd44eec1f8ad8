package dev.shoal.model.distribution;

import dev.shoal.autodiff.Condition;
import dev.shoal.autodiff.Expr;
import dev.shoal.data.Decimal;
import dev.shoal.data.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a parameter or a value must be. A constant is checked at once, and anything else at each step. */
enum Rule {
    FINITE("a finite number", "Check the data or the formula that gives it."),
    POSITIVE("above 0", "Check the data or the formula that gives it, or put a floor under it with max()."),
    NON_NEGATIVE("0 or more", "Check the data or the formula that gives it; write a missing value as NA."),
    PROBABILITY("from 0 to 1", "Give a proportion, not a percentage, and check the order of the arguments."),
    COUNT("a whole number, 0 or more", "Round it; write a missing value as NA.");

    private final String wanted;
    private final String cure;

    Rule(String wanted, String cure) {
        this.wanted = wanted;
        this.cure = cure;
    }

    /** The tests that remain for each step. A constant that fails is refused, under the given name. */
    List<Condition> require(String name, Expr value) {
        if (!value.isConstant()) {
            return tests(value);
        }
        if (!Double.isFinite(value.constantValue()) || !hold(tests(value))) {
            throw new InputException(opening(name) + " is " + show(value) + ", but must be " + wanted + ". " + cure);
        }
        return List.of();
    }

    List<Condition> requireEach(String name, List<Expr> values) {
        List<Condition> tests = new ArrayList<>();
        for (int i = 0; i < values.size(); i++) {
            tests.addAll(require("element " + (i + 1) + " of " + name, values.get(i)));
        }
        return tests;
    }

    List<Condition> tests(Expr x) {
        return switch (this) {
            case FINITE -> List.of();
            case POSITIVE -> x.isPositive() ? List.of() : List.of(x.above(0));
            case NON_NEGATIVE -> x.isPositive() ? List.of() : List.of(notNegative(x));
            case PROBABILITY -> List.of(notNegative(x), x.below(Math.nextUp(1.0)));
            case COUNT -> List.of(notNegative(x), x.equalTo(x.floor()).above(0));
        };
    }

    static Condition notNegative(Expr x) {
        return x.above(-Double.MIN_VALUE);
    }

    /** The log density where all tests pass and it is a number, and otherwise minus infinity. */
    static Expr guard(List<Condition> tests, Expr logDensity) {
        Expr guarded = logDensity;
        for (Condition test : tests) {
            guarded = test.guard(guarded);
        }
        return guarded.above(Double.NEGATIVE_INFINITY).guard(guarded);
    }

    /** The values where all tests pass, and otherwise NaN. */
    static List<Expr> orNaN(List<Condition> tests, List<Expr> values) {
        Expr fault = values.get(0).graph().constant(0);
        for (Condition test : tests) {
            fault = test.select(fault, Double.NaN);
        }
        Condition valid = fault.below(1);
        return values.stream().map(value -> valid.select(value, Double.NaN)).toList();
    }

    /** False only if constants fail one of the tests. */
    static boolean hold(List<Condition> tests) {
        return tests.stream().noneMatch(test -> is(test.select(1, 0), 0));
    }

    static boolean is(Expr x, double constant) {
        return x.isConstant() && x.constantValue() == constant;
    }

    /** Refuses a value whose log density is a constant that is not finite. */
    static void requirePossible(Expr logDensity, List<Expr> x) {
        if (logDensity.isConstant() && !Double.isFinite(logDensity.constantValue())) {
            String cells = x.stream().limit(12).map(Rule::show).collect(Collectors.joining(", "));
            String value = x.size() == 1 ? cells : "(" + cells + (x.size() > 12 ? ", ...)" : ")");
            throw new InputException("The value " + value + " is impossible under these parameters."
                    + " Correct it or them, or write it as NA.");
        }
    }

    static String show(Expr constant) {
        double x = constant.constantValue();
        return Double.isFinite(x) ? Decimal.format(x) : Double.isNaN(x) ? "not a number" : x > 0 ? "Inf" : "-Inf";
    }

    static String opening(String name) {
        return Character.toUpperCase(name.charAt(0)) + name.substring(1);
    }

    static List<Condition> both(List<Condition> some, List<Condition> more) {
        return Stream.concat(some.stream(), more.stream()).toList();
    }
}
