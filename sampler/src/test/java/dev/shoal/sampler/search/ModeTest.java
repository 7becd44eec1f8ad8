package dev.shoal.sampler.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Interval;
import dev.shoal.autodiff.Tape;
import dev.shoal.sampler.Fit;
import dev.shoal.sampler.NoFiniteStartException;
import dev.shoal.sampler.Observer;
import dev.shoal.sampler.Targets;
import dev.shoal.sampler.Workers;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;

class ModeTest {
    private final List<Expr> inputs = Targets.inputs(2);
    private final Expr x = inputs.get(0);
    private final Expr y = inputs.get(1);
    private final Expr rosenbrock =
            x.subtractedFrom(1).square().plus(y.minus(x.square()).square().times(100));

    private Mode find(Expr value, Interval first, Interval second, Workers workers) {
        List<Double> start = List.of(first.constrain(0), second.constrain(0));
        Objective objective = new Objective(inputs, value, List.of(first, second), start, Collections.nCopies(2, 1.0));
        return Mode.find(objective, workers, Observer.NONE);
    }

    private Mode find(Expr value, Interval first, Interval second) {
        return find(value, first, second, Fit.WORKERS);
    }

    @Test
    void findsTheFootOfACurvedValleyWithItsErrors() {
        Mode mode = find(rosenbrock, Interval.REAL, Interval.REAL);
        assertThat(mode.point()).containsExactly(new double[] {1, 1}, within(1e-9));
        assertThat(mode.converged()).isTrue();
        assertThat(mode.startsAgreeing()).isEqualTo(mode.starts());
        // The Hessian is (802, -400; -400, 200), whose inverse is (0.5, 1; 1, 2.005).
        assertThat(mode.standardErrors())
                .containsExactly(new double[] {Math.sqrt(0.5), Math.sqrt(2.005)}, within(1e-5));
        double[] derived = mode.standardErrors(Tape.compile(inputs, List.of(x.over(y))));
        assertThat(derived[0]).isCloseTo(Math.sqrt(0.5 - 2 + 2.005), within(1e-5));
    }

    @Test
    void landsOnABoundAndGivesItNoError() {
        Mode mode = find(rosenbrock, new Interval(-2, 0.5), Interval.POSITIVE);
        assertThat(mode.point()).containsExactly(new double[] {0.5, 0.25}, within(1e-12));
        assertThat(List.of(mode.atBound(0), mode.atBound(1))).containsExactly(true, false);
        assertThat(mode.standardErrors()[0]).isNaN();
        assertThat(mode.standardErrors()[1]).isCloseTo(Math.sqrt(1.0 / 200), within(1e-8));
        assertThat(mode.maxGradient()).isLessThan(1e-9);
    }

    @Test
    void allMayBeOnBounds() {
        Mode mode = find(x.minus(y), new Interval(1, 2), Interval.below(3));
        assertThat(mode.point()).containsExactly(1, 3);
        assertThat(mode.converged()).isTrue();
        assertThat(mode.standardErrors(Tape.compile(inputs, List.of(x.times(y)))))
                .containsExactly(0);
    }

    /** A Poisson mean's estimate is the count, with its square root as error. The objective is infinite at 0. */
    @Test
    void aSmallValueInAWideRangeIsNotOnItsBound() {
        Expr value = x.times(1e3)
                .minus(x.log().times(4))
                .plus(y.over(1e3).minus(y.log().times(9)));
        Mode mode = find(value, new Interval(0, 100), Interval.POSITIVE);
        assertThat(mode.atBound(0)).isFalse();
        assertThat(mode.point()[0]).isCloseTo(4e-3, withinPercentage(1e-6));
        assertThat(mode.point()[1]).isCloseTo(9e3, withinPercentage(1e-6));
        assertThat(mode.standardErrors()[0]).isCloseTo(2e-3, withinPercentage(1e-3));
        assertThat(mode.standardErrors()[1]).isCloseTo(3e3, withinPercentage(1e-3));
    }

    @Test
    void takesTheLowerOfTwoMinimaAndNamesTheOther() {
        // The first start lies in the well at 0.1, of depth 0; that at 1.5 has depth -1.
        Expr wells = x.minus(0.1)
                .square()
                .times(9)
                .min(x.minus(1.5).square().times(9).minus(1));
        Mode mode = find(wells.plus(y.square()), Interval.REAL, Interval.REAL);
        assertThat(mode.value()).isCloseTo(-1, within(1e-12));
        assertThat(mode.rivals()).hasSize(1);
        assertThat(mode.rivals().get(0)).isCloseTo(0, within(1e-12));
        assertThat(mode.startsAgreeing()).isBetween(1, mode.starts() - 1);
    }

    @Test
    void findsALowerMinimumBesideABoundThatNoDispersedStartReaches() {
        // Starts lie between 0.12 and 0.88, and the slope leads to the bound only below 0.05.
        Expr hill = x.minus(0.5).square().min(x.times(10).minus(0.3));
        Mode mode = find(hill.plus(y.square()), new Interval(0, 1), Interval.REAL);
        assertThat(mode.value()).isCloseTo(-0.3, within(1e-12));
    }

    @Test
    void aRidgeHasNoErrors() {
        Mode mode = find(x.plus(y).minus(1).square(), Interval.REAL, Interval.REAL);
        assertThat(mode.value()).isCloseTo(0, within(1e-15));
        assertThat(mode.standardErrors()).containsOnly(Double.NaN);
    }

    @Test
    void aFallWithoutEndHasNotConverged() {
        assertThat(find(x.plus(y.square()), Interval.REAL, Interval.REAL).converged())
                .isFalse();
    }

    @Test
    void threadsAndLanesChangeNoBit() {
        Mode scalar = find(rosenbrock, Interval.POSITIVE, Interval.REAL, new Workers(new ForkJoinPool(1), 1));
        Mode usual = find(rosenbrock, Interval.POSITIVE, Interval.REAL);
        assertThat(scalar.point()).isEqualTo(usual.point());
        assertThat(scalar.standardErrors()).isEqualTo(usual.standardErrors());
    }

    @Test
    void refusesAnObjectiveThatIsNowhereFinite() {
        assertThatThrownBy(() -> find(x.negate().log().plus(y), Interval.POSITIVE, Interval.REAL))
                .isInstanceOf(NoFiniteStartException.class);
    }
}
