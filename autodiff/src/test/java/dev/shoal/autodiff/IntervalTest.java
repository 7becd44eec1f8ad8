package dev.shoal.autodiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class IntervalTest {
    static final List<Interval> KINDS =
            List.of(Interval.REAL, Interval.POSITIVE, Interval.above(-3), Interval.below(2), new Interval(-1, 4));

    @ParameterizedTest
    @FieldSource("KINDS")
    void theJacobianIsTheSlopeOfTheMap(Interval interval) {
        for (double u = -6; u <= 6; u += 0.75) {
            double slope = (interval.constrain(u + 1e-5) - interval.constrain(u - 1e-5)) / 2e-5;
            assertThat(Tapes.valueAndSlope(interval::logJacobian, u)[0]).isCloseTo(Math.log(slope), within(1e-7));
        }
    }

    @ParameterizedTest
    @FieldSource("KINDS")
    void unconstrainUndoesConstrain(Interval interval) {
        for (double u = -6; u <= 6; u += 0.75) {
            assertThat(interval.unconstrain(interval.constrain(u))).isCloseTo(u, within(1e-12));
            assertThat(Tapes.valueAndSlope(interval::constrain, u)[0]).isEqualTo(interval.constrain(u));
        }
        assertThat(interval.unconstrain(interval.lower())).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(interval.unconstrain(interval.upper())).isEqualTo(Double.POSITIVE_INFINITY);
    }

    @Test
    void theJacobianStillPullsBackWhereTheMapHasSaturated() {
        Interval unit = new Interval(0, 1);
        assertThat(Tapes.valueAndSlope(unit::logJacobian, 900)).containsExactly(-900, -1);
        assertThat(Tapes.valueAndSlope(unit::logJacobian, -900)).containsExactly(-900, 1);
    }

    @Test
    void roundingNeverCarriesAPointOutside() {
        Random random = new Random(1);
        for (int i = 0; i < 500; i++) {
            Interval interval = new Interval(random.nextDouble(-100, 0.01), random.nextDouble(0.01, 1));
            assertThat(interval.constrain(-800)).isEqualTo(interval.lower());
            assertThat(interval.constrain(50)).isBetween(interval.upper() - 1e-13, interval.upper());
        }
    }

    @Test
    void containsItsEndsAndClampsToThem() {
        Interval interval = new Interval(-1, 4);
        assertThat(DoubleStream.of(-1.1, -1, 4, 4.1, Double.NaN).filter(interval::contains))
                .containsExactly(-1.0, 4.0);
        assertThat(DoubleStream.of(-9, 2, 9).map(interval::clamp)).containsExactly(-1.0, 2.0, 4.0);
    }

    @Test
    void refusesEndsThatEncloseNothing() {
        assertThatIllegalArgumentException().isThrownBy(() -> new Interval(1, 1));
        assertThatIllegalArgumentException().isThrownBy(() -> new Interval(2, 1));
        assertThatIllegalArgumentException().isThrownBy(() -> Interval.above(Double.NaN));
    }
}
