package dev.shoal.autodiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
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
    void aRootHasDerivativesOfEveryOrder() {
        // Those of the square root at 4.
        assertThat(derivatives(squareRoot(x), 5, 4))
                .containsExactly(
                        new double[] {2, 0.25, -0.03125, 3 / 256.0, -15 / 2048.0, 105 / 16384.0}, within(1e-15));
        // Lambert's W has the series of (-n)^(n - 1) x^n / n!.
        Expr lambert = Calculus.root(w -> w.times(w.exp()).minus(x), graph.constant(0.5), 9);
        assertThat(derivatives(lambert, 4, 0)).containsExactly(new double[] {0, 1, -2, 9, -64}, within(1e-13));
    }

    @Test
    void soHasARootWhoseEquationHoldsARoot() {
        // sqrt(v x) = x^2 at v = x^3.
        Expr cube = Calculus.root(v -> squareRoot(v.times(x)).minus(x.square()), x, 9);
        assertThat(derivatives(cube, 4, 1.5)).containsExactly(new double[] {3.375, 6.75, 9, 6, 0}, within(1e-11));
    }

    /** The inner root takes its derivatives at a point that does not depend on the outer unknown. */
    @Test
    void nestedRootsKeepTheirUnknownsApart() {
        // u^2 = v and u = x, so v = x^2. At x = 2 every step starts at the solution.
        Expr square = Calculus.root(
                v -> {
                    int unknown = Roots.unknown(graph.table, graph.constant(2).id);
                    Expr residual = graph.expr(unknown).square().minus(v);
                    return graph.expr(Roots.root(graph.table, v.sqrt().id, unknown, residual.id))
                            .minus(x);
                },
                graph.constant(4),
                2);
        assertThat(derivatives(square, 4, 2)).containsExactly(new double[] {4, 4, 2, 0, 0}, within(1e-13));
    }

    @Test
    void oneStepSolvesALinearEquationWithItsDerivatives() {
        Expr reciprocal = Calculus.root(v -> v.times(x).minus(1), graph.constant(7), 1);
        assertThat(derivatives(reciprocal, 3, 2))
                .containsExactly(new double[] {0.5, -0.25, 0.25, -0.375}, within(1e-15));
    }

    @Test
    void aRootKeepsItsDerivativesWhenAnInputIsHeldOrReplaced() {
        Expr other = graph.input();
        Expr root = squareRoot(x.times(other));
        double[] expected = {2, 0.5, -0.125};
        assertThat(derivatives(Substitution.hold(root, other, 2), 2, 2)).containsExactly(expected, within(1e-15));
        Copy copy = new Copy(graph, graph);
        copy.replace(other, graph.constant(2));
        assertThat(derivatives(copy.of(root), 2, 2)).containsExactly(expected, within(1e-15));
        Copy constant = new Copy(graph, graph);
        List.of(x, other).forEach(input -> constant.replace(input, graph.constant(2)));
        assertThat(constant.of(Calculus.gradient(root, List.of(x)).get(0)).constantValue())
                .isCloseTo(0.5, within(1e-15));
    }

    @Test
    void aRootThatFailsOnTheUnusedSideReachesNoDerivative() {
        assertThat(derivatives(x.above(0).select(squareRoot(x.log()), x.pow(3)), 3, -2))
                .containsExactly(-8, 12, -12, 6);
    }

    private Expr squareRoot(Expr a) {
        return Calculus.root(v -> v.square().minus(a), graph.constant(1), 9);
    }

    /** The value and the derivatives in x, up to an order. */
    private double[] derivatives(Expr value, int order, double at) {
        List<Expr> all = Stream.iterate(
                        value, last -> Calculus.gradient(last, List.of(x)).get(0))
                .limit(order + 1)
                .toList();
        return Tape.compile(List.of(x), all).evaluate(at);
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

    @Test
    void theGradientOfARootEvaluatesItsEquationNoFurther() {
        Expr root = Calculus.root(v -> v.exp().times(x).plus(v), x, 5);
        assertThat(Tape.withGradient(List.of(x), root).runs.stream()
                        .filter(run -> run.op == Op.EXP)
                        .mapToInt(run -> run.operands.length / 2)
                        .sum())
                .isEqualTo(5);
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
