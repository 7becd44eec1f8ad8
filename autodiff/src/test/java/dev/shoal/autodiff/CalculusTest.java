package dev.shoal.autodiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class CalculusTest {
    private final Graph graph = new Graph();
    private final Expr x = graph.input();

    @Test
    void aSlopeHoldsAllElseFixedAndCanBeDifferentiated() {
        // The slope of a v^2 in v, at v = a, is 2 a^2.
        assertThat(Tapes.upToCurvature(a -> Calculus.slope(v -> v.square().times(a), a), 3))
                .containsExactly(18, 12, 4);
    }

    @Test
    void nestedSlopesKeepTheirVariablesApart() {
        // The inner slope is u, so the outer one is that of u^2.
        assertThat(Tapes.valueAndSlope(a -> Calculus.slope(u -> u.times(Calculus.slope(u::times, u)), a), 3))
                .containsExactly(6, 2);
        assertThat(Calculus.slope(u -> u.times(Calculus.slope(u::times, graph.constant(5))), graph.constant(3))
                        .constantValue())
                .isEqualTo(6);
    }

    @Test
    void aSlopeAtAConstantIsConstantUnlessTheFunctionUsesAnInput() {
        Expr two = graph.constant(2);
        assertThat(Calculus.slope(v -> v.pow(3), two).constantValue()).isEqualTo(12);
        assertThat(Tapes.valueAndSlope(
                        a -> Calculus.slope(v -> v.pow(3).times(a), a.graph().constant(2)), 5))
                .containsExactly(60, 12);
    }

    @Test
    void detachingKeepsTheValueAndStopsTheGradient() {
        assertThat(Tapes.valueAndSlope(v -> v.times(v.square().detach()), 3)).containsExactly(27, 9);
    }

    @Test
    void aRootHasTheImplicitGradient() {
        // The catch equation C = N F (1 - exp(-Z)) / Z, with Z = F + M, solved for F.
        Expr caught = graph.input();
        Expr numbers = graph.input();
        Expr mortality = Calculus.root(
                f -> {
                    Expr total = f.plus(0.2);
                    Expr dying = total.negate().exp().subtractedFrom(1);
                    return numbers.times(f).times(dying).over(total).minus(caught);
                },
                caught.over(numbers),
                8);
        double share = 0.6 / 0.8 * (1 - Math.exp(-0.8));
        double shareSlope = 0.2 / 0.64 * (1 - Math.exp(-0.8)) + 0.6 / 0.8 * Math.exp(-0.8);
        assertThat(Tape.withGradient(List.of(caught, numbers), mortality).evaluate(5 * share, 5))
                .containsExactly(new double[] {0.6, 1 / (5 * shareSlope), -share / (5 * shareSlope)}, within(1e-14));
    }

    @Test
    void aRootOfConstantsIsConstant() {
        assertThat(Calculus.root(v -> v.square().minus(2), graph.constant(1), 6).constantValue())
                .isCloseTo(Math.sqrt(2), within(1e-15));
    }

    @Test
    void theGradientOfARootCostsTheSameForAnyNumberOfSteps() {
        assertThat(gradientCost(20)).isEqualTo(gradientCost(5));
    }

    private long gradientCost(int steps) {
        Expr root = Calculus.root(v -> v.exp().plus(v).minus(x), x, steps);
        return Tape.withGradient(List.of(x), root).operands()
                - Tape.compile(List.of(x), List.of(root)).operands();
    }

    @Test
    void refusesBadArguments() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Calculus.root(v -> v, x, 0))
                .withMessageContaining("steps");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Calculus.gradient(x.exp(), List.of(x.exp())))
                .withMessageContaining("inputs");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Calculus.slope(v -> new Graph().input(), x))
                .withMessageContaining("another graph");
    }
}
