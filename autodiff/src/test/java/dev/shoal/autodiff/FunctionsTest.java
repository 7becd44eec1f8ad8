package dev.shoal.autodiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The composite functions, far out where random graphs do not go. */
class FunctionsTest {
    /** The probabilities are from mpmath, at 50 digits. */
    @ParameterizedTest
    @CsvSource({
        "-37, 5.725571222524577e-300",
        "-20, 2.7536241186062337e-89",
        "-8, 6.220960574271784e-16",
        "-5, 2.866515718791939e-07",
        "-1.96, 0.024997895148220435",
        "-0.5, 0.3085375387259869",
        "-1e-9, 0.49999999960105773",
        "0, 0.5",
        "0.3, 0.6179114221889527",
        "1, 0.8413447460685429",
        "2.5, 0.9937903346742238",
        "6, 0.9999999990134123",
        "9, 1"
    })
    void normalCdfKeepsItsRelativePrecision(double z, double probability) {
        double[] actual = Tapes.valueAndSlope(Expr::normalCdf, z);
        double density = Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
        assertThat(actual[0] / probability).isCloseTo(1, within(1e-15));
        assertThat(actual[1] / density).isCloseTo(1, within(1e-15));
    }

    @ParameterizedTest
    @ValueSource(doubles = {800, 1e300, Double.POSITIVE_INFINITY})
    void theSigmoidsSaturateWithoutOverflow(double far) {
        assertThat(Tapes.valueAndSlope(Expr::softplus, far)).containsExactly(far, 1);
        assertThat(Tapes.valueAndSlope(Expr::softplus, -far)).containsExactly(0, 0);
        assertThat(Tapes.valueAndSlope(Expr::logistic, far)).containsExactly(1, 0);
        assertThat(Tapes.valueAndSlope(Expr::logistic, -far)).containsExactly(0, 0);
        assertThat(Tapes.valueAndSlope(Expr::tanh, far)).containsExactly(1, 0);
        assertThat(Tapes.valueAndSlope(Expr::tanh, -far)).containsExactly(-1, 0);
        assertThat(Tapes.valueAndSlope(Expr::normalCdf, far)).containsExactly(1, 0);
        assertThat(Tapes.valueAndSlope(Expr::normalCdf, -far)).containsExactly(0, 0);
    }

    @Test
    void theLogisticKeepsItsRelativePrecisionInTheLowerTail() {
        for (double value : Tapes.valueAndSlope(Expr::logistic, -600)) {
            assertThat(value / Math.exp(-600)).isCloseTo(1, within(1e-15));
        }
    }

    @Test
    void theSigmoidsHaveNoKinkWhereTheirFormulasChangeSides() {
        assertThat(Tapes.upToCurvature(Expr::softplus, 0))
                .containsExactly(new double[] {Math.log(2), 0.5, 0.25}, within(2e-16));
        assertThat(Tapes.upToCurvature(Expr::logistic, 0)).containsExactly(0.5, 0.25, 0);
    }

    @Test
    void theSigmoidsPassANaNOn() {
        for (UnaryOperator<Expr> f : List.<UnaryOperator<Expr>>of(Expr::softplus, Expr::logistic, Expr::normalCdf)) {
            assertThat(Tapes.valueAndSlope(f, Double.NaN)).containsExactly(Double.NaN, Double.NaN);
        }
    }

    @Test
    void wholePowersTakeANegativeBase() {
        for (int n = -16; n <= 16; n++) {
            int power = n;
            assertThat(Tapes.valueAndSlope(x -> x.pow(power), -2))
                    .containsExactly(new double[] {Math.pow(-2, n), n * Math.pow(-2, n - 1)}, within(0.0));
        }
    }
}
