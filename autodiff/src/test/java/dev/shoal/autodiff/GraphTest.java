package dev.shoal.autodiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class GraphTest {
    private final Graph graph = new Graph();
    private final Expr x = graph.input();
    private final Expr y = graph.input();

    @Test
    void everyOperationOnConstantsIsComputedAtOnce() {
        double[] values = {0.8, -1.3, 0.4, 1.9};
        Expr[] constants = Arrays.stream(values).mapToObj(graph::constant).toArray(Expr[]::new);
        for (Operation operation : Operation.ALL) {
            assertThat(operation.expr().apply(constants).constantValue())
                    .isCloseTo(operation.plain().applyAsDouble(values), within(1e-14));
        }
    }

    @Test
    void whatCancelsIsConstant() {
        assertThat(x.plus(2).minus(x).constantValue()).isEqualTo(2);
        assertThat(x.log().times(0).constantValue()).isZero();
        assertThat(x.pow(0).constantValue()).isOne();
        assertThat(graph.sum().constantValue()).isZero();
        assertThat(x.below(y).select(3, 3).constantValue()).isEqualTo(3);
    }

    @Test
    void identitiesAndDecidedBranchesGiveTheSameNode() {
        Condition holds = graph.constant(1).below(2);
        assertThat(List.of(x.times(1), x.plus(0), x.negate().negate(), x.exp().log(), x.min(x), holds.select(x, y)))
                .containsOnly(x);
    }

    @Test
    void equalSubexpressionsAreSharedInAnyOrder() {
        Expr first = x.times(y).exp().plus(y);
        int size = graph.size();
        assertThat(y.plus(y.times(x).exp())).isEqualTo(first).hasSameHashCodeAs(first);
        assertThat(graph.size()).isEqualTo(size);
        assertThat(x.minus(y)).isNotEqualTo(y.minus(x));
        assertThat(x).isNotEqualTo(y).isNotEqualTo(new Graph().input());
    }

    @Test
    void aNaNInTheUnusedSideReachesNoDerivative() {
        assertThat(Tapes.upToCurvature(
                        v -> v.above(0).select(v.sqrt().times(v.log()).exp(), v.square()), -3))
                .containsExactly(9, -6, 2);
    }

    @Test
    void norDoesOneInTheSlopeOfABranchingFunction() {
        UnaryOperator<Expr> branching = u -> u.below(0).select(u.sqrt().exp().square(), u);
        assertThat(Tapes.upToCurvature(v -> v.above(0).select(Calculus.slope(branching, v), v.square()), -3))
                .containsExactly(9, -6, 2);
    }

    /** As when a year's catch is 0, and the side that divides by it or takes its log is not the one chosen. */
    @Test
    void norDoesAConstantFactorThatIsNotFinite() {
        for (double factor : new double[] {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY}) {
            assertThat(Tapes.upToCurvature(
                            v -> v.above(0).select(v.times(factor).times(v.exp()), v.square()), -3))
                    .containsExactly(9, -6, 2);
        }
        assertThat(Tapes.valueAndSlope(v -> v.over(0).min(v.square()), 3)).containsExactly(9, 6);
    }

    @Test
    void aNaNInTheUsedSideIsNotHidden() {
        assertThat(Tapes.valueAndSlope(v -> v.below(0).select(v.sqrt(), v), -3))
                .containsExactly(Double.NaN, Double.NaN);
        assertThat(Tapes.valueAndSlope(v -> v.below(0).select(v.times(Double.NaN), v), -3))
                .containsExactly(Double.NaN, Double.NaN);
        assertThat(Tapes.valueAndSlope(v -> v.log().max(1), -3)[0]).isNaN();
    }

    @Test
    void aComparisonWithNaNIsFalse() {
        List<Expr> both = List.of(x.below(y).select(1, 0), x.above(y).select(1, 0));
        assertThat(Tape.compile(List.of(x, y), both).evaluate(Double.NaN, 0)).containsExactly(0, 0);
    }

    @Test
    void refusesBadArguments() {
        Expr foreign = new Graph().input();
        assertThatIllegalArgumentException().isThrownBy(() -> x.plus(foreign)).withMessageContaining("another graph");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> x.below(foreign).select(1, 0))
                .withMessageContaining("another graph");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> graph.dot(new double[3], new Expr[] {x, y}))
                .withMessageContaining("3 and 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> graph.dot(new Expr[] {x}, new Expr[] {x, y}))
                .withMessageContaining("1 and 2");
        assertThatIllegalStateException().isThrownBy(x::constantValue);
    }
}
