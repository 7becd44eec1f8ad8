package dev.shoal.autodiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BinaryOperator;
import org.junit.jupiter.api.Test;

/** Simplification and fusion at 0, infinity and NaN, against Java's own arithmetic. */
class NonFiniteTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Sums and products of these are exact, so regrouping them rounds nothing. */
    private static final double[] NUMBERS = {0, 0, 1, -1, 2, -2, 0.5, -4, INFINITY, -INFINITY, Double.NaN};

    @Test
    void aSumOverZeroIsInfiniteWithTheSignOfTheSum() {
        BinaryOperator<Expr> quotient = (a, b) -> a.plus(b).over(0);
        assertThat(at(quotient, 1, 2)).isEqualTo(INFINITY);
        assertThat(at(quotient, 1, -2)).isEqualTo(-INFINITY);
        assertThat(at(quotient, 0, 2)).isEqualTo(INFINITY);
        assertThat(at(quotient, 2, -2)).isNaN();
        assertThat(at((a, b) -> a.plus(1).over(0), -0.5, 0)).isEqualTo(INFINITY);
        assertThat(at((a, b) -> a.times(b).minus(b).times(-INFINITY), 3, 2)).isEqualTo(-INFINITY);
        assertThat(at((a, b) -> a.times(2).pow(INFINITY), 0.75, 0)).isEqualTo(INFINITY);
    }

    @Test
    void theGradientThroughAnInfiniteFactorIsInfinite() {
        assertThat(Tapes.valueAndSlope(v -> v.over(0).times(v.exp().plus(1)), 1))
                .containsOnly(INFINITY);
    }

    @Test
    void factorsOnASumAreNotMergedIntoOneThatOverflowsOrVanishes() {
        assertThat(at((a, b) -> a.times(1e200).times(1e200), 0, 0)).isZero();
        assertThat(at((a, b) -> a.times(1e-200).times(1e-200), INFINITY, 0)).isEqualTo(INFINITY);
        assertThat(at((a, b) -> a.minus(1e200).times(1e200), 1e200, 0)).isZero();
        assertThat(at((a, b) -> a.times(1e200).plus(b).times(1e200), 0, 1)).isCloseTo(1e200, withinPercentage(1e-12));
    }

    @Test
    void norAreThoseOnAProductOrAQuotient() {
        assertThat(at((a, b) -> a.times(1e200).times(b.times(1e200)), 0, 1)).isZero();
        assertThat(at((a, b) -> a.times(1e200).timesUnlessZero(b.times(1e200)), 0, INFINITY))
                .isZero();
        assertThat(at((a, b) -> a.times(1e-200).over(b.times(1e200)), 1, 0)).isEqualTo(INFINITY);
        assertThat(at((a, b) -> a.times(1e200).dividing(1e-200), 0, 0)).isEqualTo(INFINITY);
        assertThat(at((a, b) -> a.over(Double.MIN_VALUE), Double.MIN_VALUE, 0)).isOne();
    }

    @Test
    void aConstantZeroWinsAProductOnEitherSide() {
        Graph graph = new Graph();
        Expr zero = graph.constant(0);
        Expr infinite = graph.constant(INFINITY);
        assertThat(List.of(zero.times(infinite), infinite.times(zero))).containsOnly(zero);
    }

    @Test
    void randomFormulasGiveWhatJavaGives() {
        Random random = new Random(1);
        int infinite = 0;
        for (int trial = 0; trial < 20_000; trial++) {
            Formula formula = new Formula(random);
            Term term = formula.term(4);
            double[] point = formula.point.stream().mapToDouble(x -> x).toArray();
            double found = Tape.compile(formula.inputs, List.of(term.expr)).evaluate(point)[0];
            // Adding 0 drops the sign of a zero.
            assertThat(Double.valueOf(found + 0.0)).as(term.text).isEqualTo(Double.valueOf(term.value + 0.0));
            infinite += Double.isInfinite(found) ? 1 : 0;
        }
        assertThat(infinite).isGreaterThan(2000);
    }

    private static double at(BinaryOperator<Expr> f, double a, double b) {
        Graph graph = new Graph();
        List<Expr> inputs = List.of(graph.input(), graph.input());
        return Tape.compile(inputs, List.of(f.apply(inputs.get(0), inputs.get(1))))
                .evaluate(a, b)[0];
    }

    private record Term(Expr expr, double value, String text) {}

    /** It steers clear of the rules that {@link Graph} lists: no input comes twice, and no constant 0 is a factor. */
    private static final class Formula {
        final List<Expr> inputs = new ArrayList<>();
        final List<Double> point = new ArrayList<>();

        private final Graph graph = new Graph();
        private final Random random;

        Formula(Random random) {
            this.random = random;
        }

        Term term(int depth) {
            if (depth == 0 || random.nextInt(4) == 0) {
                return leaf();
            }
            Term a = term(depth - 1);
            Term b = random.nextBoolean() ? leaf() : term(depth - 1);
            int choice = random.nextInt(8);
            if (choice < 2 && !isConstant(a, 0) && !isConstant(b, 0)) {
                return join(a, "*", b, a.expr.times(b.expr), a.value * b.value);
            }
            if (choice < 4 && !isConstant(a, 0) && isDivisor(b)) {
                return join(a, "/", b, a.expr.over(b.expr), a.value / b.value);
            }
            return switch (choice) {
                case 4 -> join(a, "min", b, a.expr.min(b.expr), Math.min(a.value, b.value));
                case 5, 6 -> join(a, "-", b, a.expr.minus(b.expr), a.value - b.value);
                default -> join(a, "+", b, a.expr.plus(b.expr), a.value + b.value);
            };
        }

        /** One that rounds nothing, and is not a computed 0, whose sign is open. */
        private static boolean isDivisor(Term term) {
            if (term.value == 0) {
                return !term.text.startsWith("(");
            }
            double size = Math.abs(term.value);
            return Double.isFinite(size)
                    ? size == Math.scalb(1.0, Math.getExponent(size))
                    : !isConstant(term, INFINITY);
        }

        private static boolean isConstant(Term term, double size) {
            return term.expr.isConstant() && Math.abs(term.value) == size;
        }

        private static Term join(Term a, String operator, Term b, Expr expr, double value) {
            return new Term(expr, value, "(" + a.text + " " + operator + " " + b.text + ")");
        }

        private Term leaf() {
            double value = NUMBERS[random.nextInt(NUMBERS.length)];
            if (random.nextInt(3) == 0) {
                return new Term(graph.constant(value), value, Double.toString(value));
            }
            Expr input = graph.input();
            inputs.add(input);
            point.add(value);
            return new Term(input, value, "input " + value);
        }
    }
}
