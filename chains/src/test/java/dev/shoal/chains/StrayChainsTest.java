package dev.shoal.chains;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StrayChainsTest {
    @Test
    void namesAMinorityInAnotherModeOnAnyScale() {
        double[][] x = shifted(16, 6, 2, 5, 11, 12, 15);
        assertThat(strays(x)).containsExactly(2, 5, 11, 12, 15);
        assertThat(strays(Series.map(x, v -> StrictMath.exp(5 * v)))).containsExactly(2, 5, 11, 12, 15);
        assertThat(strays(shifted(16, -1.5, 7))).containsExactly(7);
        assertThat(strays(shifted(4, 6, 3))).containsExactly(3);
    }

    @Test
    void namesAChainFrozenInTheMiddleOfTheOthers() {
        double[][] x = shifted(16, 0);
        Arrays.fill(x[4], 0.01);
        assertThat(strays(x)).containsExactly(4);
    }

    @Test
    void blamesNoChainWithoutAMajority() {
        assertThat(strays(shifted(2, 6, 1))).isEmpty();
        assertThat(strays(shifted(8, 6, 0, 1, 2, 3))).isEmpty();
    }

    @Test
    void blamesNoChainWhenAllMixWellAndRarelyOneWhenAllMixSlowly() {
        assertThat(falseAlarms(0.5)).isZero();
        assertThat(falseAlarms(0.99)).isLessThanOrEqualTo(5);
    }

    @Test
    void hasNothingToSayOfConstantsNaNsOrTooFewDraws() {
        assertThat(strays(new double[4][100])).isEmpty();
        assertThat(strays(new double[4][0])).isEmpty();
        double[][] x = shifted(4, 0);
        x[0][0] = Double.NaN;
        assertThat(strays(x)).isEmpty();
    }

    /** In how many of 100 runs of exchangeable chains one is named. */
    private static long falseAlarms(double phi) {
        return IntStream.range(0, 100)
                .filter(seed -> strays(Series.autoregressive(16, 300, phi, seed)).length > 0)
                .count();
    }

    private static double[][] shifted(int chains, double shift, int... which) {
        double[][] x = Series.autoregressive(chains, 300, 0.5, 1);
        for (int chain : which) {
            x[chain] = Arrays.stream(x[chain]).map(v -> v + shift).toArray();
        }
        return x;
    }

    private static int[] strays(double[][] x) {
        return StrayChains.of(Series.draws(x), 0);
    }
}
