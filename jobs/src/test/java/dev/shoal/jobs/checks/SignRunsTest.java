package dev.shoal.jobs.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SignRunsTest {
    private static final int N = 9;

    @Test
    void agreesWithACountOfEveryOrder() {
        for (int signs = 1; signs < (1 << N) - 1; signs++) {
            int seen = signs;
            int[] orders = IntStream.range(0, 1 << N)
                    .filter(other -> Integer.bitCount(other) == Integer.bitCount(seen))
                    .map(SignRunsTest::runs)
                    .toArray();
            DataFit.Runs test = SignRuns.of(IntStream.range(0, N)
                            .mapToDouble(i -> ((seen >> i) & 1) - 0.5)
                            .toArray())
                    .orElseThrow();
            double share =
                    IntStream.of(orders).filter(runs -> runs <= runs(seen)).count() / (double) orders.length;
            assertThat(test.runs()).isEqualTo(runs(seen));
            assertThat(test.pValue()).isCloseTo(share, within(1e-12));
            assertThat(test.expected()).isCloseTo(IntStream.of(orders).average().orElseThrow(), within(1e-12));
        }
    }

    @Test
    void residualsAllOnOneSideFail() {
        assertThat(SignRuns.of(new double[] {1, 2, 1, 3, 1, 2}).orElseThrow().passed())
                .isFalse();
    }

    @Test
    void tooFewResidualsHaveNoTest() {
        assertThat(SignRuns.of(new double[] {1, -2, 0, Double.NaN, 3, 1, 2})).isEmpty();
    }

    private static int runs(int signs) {
        return 1 + Integer.bitCount((signs ^ (signs >> 1)) & ((1 << (N - 1)) - 1));
    }
}
