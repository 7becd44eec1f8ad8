package dev.shoal.chains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class SummariesTest {
    /** The integers 1 to n have mean (n + 1)/2, variance n(n + 1)/12 and type 7 quantiles 1 + p(n - 1). */
    @Test
    void givesTheMomentsAndQuantilesOfARamp() {
        double[][] ramp = new double[2][50];
        Arrays.setAll(ramp[0], i -> 100 - i);
        Arrays.setAll(ramp[1], i -> i + 1);
        VariableSummary summary = summarise(ramp);
        assertThat(new double[] {summary.mean(), summary.sd(), summary.q5(), summary.q50(), summary.q95()})
                .containsExactly(new double[] {50.5, Math.sqrt(100 * 101 / 12.0), 5.95, 50.5, 95.05}, within(1e-12));
    }

    @Test
    void agreesWithTheDiagnosticsToTheBit() {
        double[][] x = Series.autoregressive(3, 2501, 0.7, 1);
        VariableSummary summary = summarise(x);
        assertThat(summary.rhat()).isEqualTo(Diagnostics.marginal(x).rhat());
        assertThat(summary.essBulk()).isEqualTo(Diagnostics.essBulk(x));
        assertThat(summary.essTail()).isEqualTo(Diagnostics.marginal(x).essTail());
        assertThat(summary.mcseMean()).isEqualTo(Diagnostics.marginal(x).mcseMean());
        assertThat(summary.mcseQ5()).isEqualTo(Diagnostics.mcseQuantile(x, 0.05));
        assertThat(summary.mcseQ50()).isEqualTo(Diagnostics.mcseQuantile(x, 0.5));
        assertThat(summary.mcseQ95()).isEqualTo(Diagnostics.mcseQuantile(x, 0.95));
    }

    @Test
    void aConstantKeepsItsExactValue() {
        double na = Double.NaN;
        assertThat(summarise(Series.map(new double[3][333], v -> 0.1)))
                .isEqualTo(new VariableSummary("v0", 0.1, 0, 0.1, 0.1, 0.1, na, na, na, na, na, na, na));
    }

    @Test
    void noDrawsOrANaNGiveNoNumbers() {
        double na = Double.NaN;
        VariableSummary undefined = new VariableSummary("v0", na, na, na, na, na, na, na, na, na, na, na, na);
        assertThat(summarise(new double[4][0])).isEqualTo(undefined);
        double[][] x = Series.reference(100);
        x[1][1] = na;
        assertThat(summarise(x)).isEqualTo(undefined);
    }

    @Test
    void threadsAndMemoryChangeThePassesButNotTheBits() {
        double[][][] variables = new double[7][][];
        Arrays.setAll(variables, v -> Series.autoregressive(4, 1500, 1 - StrictMath.pow(0.4, v), v));
        CountedDraws draws = new CountedDraws(Series.draws(variables), new AtomicInteger());
        int[] wanted = {6, 0, 1, 2, 5, 4, 3};
        ForkJoinPool one = new ForkJoinPool(1);
        ForkJoinPool three = new ForkJoinPool(3);
        try {
            // From inside the pool's only thread, which must not wait for itself.
            List<VariableSummary> expected =
                    one.submit(() -> Summaries.of(draws, wanted, one)).join();
            assertThat(expected).extracting(VariableSummary::variable).startsWith("v6", "v0");
            assertThat(draws.reads().getAndSet(0)).isEqualTo(4);
            assertThat(Summaries.of(draws, wanted, three, 3 * 6000 * Double.BYTES))
                    .isEqualTo(expected);
            assertThat(draws.reads().get()).isEqualTo(3 * 4);
            assertThat(Summaries.of(draws, wanted, three)).isEqualTo(expected);
            assertThat(Summaries.of(draws, wanted, three, 0)).isEqualTo(expected);
        } finally {
            one.shutdown();
            three.shutdown();
        }
    }

    private static VariableSummary summarise(double[][] x) {
        return Summaries.of(Series.draws(x), new int[] {0}, ForkJoinPool.commonPool())
                .get(0);
    }

    private record CountedDraws(Draws source, AtomicInteger reads) implements Draws {
        @Override
        public List<String> variables() {
            return source.variables();
        }

        @Override
        public int chains() {
            return source.chains();
        }

        @Override
        public int drawsPerChain() {
            return source.drawsPerChain();
        }

        @Override
        public void read(int chain, int[] variables, Consumer<double[][]> blocks) {
            reads.incrementAndGet();
            source.read(chain, variables, blocks);
        }
    }
}
