package dev.shoal.sampler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shoal.autodiff.Evaluator;
import dev.shoal.autodiff.Expr;
import dev.shoal.chains.DrawStore;
import dev.shoal.chains.Summaries;
import dev.shoal.chains.VariableSummary;
import dev.shoal.sampler.LargeTargets.Large;
import dev.shoal.sampler.ensemble.SamplerState;
import dev.shoal.sampler.metric.LowRankMetric;
import dev.shoal.sampler.metric.Metric;
import dev.shoal.sampler.metric.SparseMetric;
import dev.shoal.sampler.metric.TriangularMetric;
import dev.shoal.sampler.rounds.Sampling;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.inference.TTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Targets beyond the dense metric's reach. Each fit meets four t tests on the means of its 16 independent chains, at
 * a level of 1e-4. Under fresh seeds, one of the 32 or so would fail by chance about once in 300.
 */
class LargeTargetsTest {
    private static final double LEVEL = 1e-4;
    private static final int CHAINS = SamplerSettings.DEFAULT_CHAINS;

    @TempDir
    Path dir;

    private Fit fit(String name, Target target, int chains, int draws, Workers workers) throws IOException {
        Sampling sampling =
                new Sampling(target, Headlines.NONE, new SamplerSettings(Algorithm.NUTS, chains, 1, null, null, null));
        return Fit.of(dir.resolve(name), sampling, chains, new StoppingRule(draws, 1000, null), workers, Observer.NONE);
    }

    private Metric metric(String name) throws IOException {
        try (DrawStore store = DrawStore.openToRead(dir.resolve(name))) {
            return SamplerState.fromBytes(store.samplerState().orElseThrow()).metric();
        }
    }

    /** The version that the checkpoint declares, after its magic. */
    private int format(String name) throws IOException {
        return Files.readAllBytes(dir.resolve(name).resolve("checkpoint"))[8];
    }

    /** Checks the draws, and the evaluations that each effective one took, and returns the metric that was chosen. */
    private Metric sampled(Large large) throws IOException {
        int n = large.target().dimension();
        Fit fit = fit("run", large.target(), CHAINS, 100, Fit.WORKERS);
        double[][][] standardised = standardised(fit, large);
        assertMean(standardised, 0, e -> Arrays.stream(e).sum() / n);
        assertMean(standardised, 1, e -> Arrays.stream(e).map(v -> v * v).sum() / n);
        assertMean(standardised, 1, e -> Math.pow(Arrays.stream(e).sum(), 2) / n);
        assertMean(
                standardised,
                0,
                e -> IntStream.range(1, n).mapToDouble(i -> e[i] * e[i - 1]).sum());
        double leastEss = Summaries.of(fit.draws(), IntStream.range(0, n).toArray(), Fit.WORKERS.pool()).stream()
                .mapToDouble(VariableSummary::essBulk)
                .min()
                .orElseThrow();
        assertThat(fit.tally().evaluations() / leastEss).isLessThan(150);
        assertThat(fit.tally().divergences()).isZero();
        return metric("run");
    }

    /** [chain][draw][variable] */
    private static double[][][] standardised(Fit fit, Large large) {
        int n = large.target().dimension();
        double[][][] values = new double[CHAINS][fit.draws().drawsPerChain()][n];
        Evaluator evaluator = large.standardised().evaluator(1);
        for (int chain = 0; chain < CHAINS; chain++) {
            var rows = Arrays.asList(values[chain]).iterator();
            fit.draws().read(chain, IntStream.range(0, n).toArray(), block -> {
                for (int draw = 0; draw < block[0].length; draw++) {
                    for (int i = 0; i < n; i++) {
                        evaluator.setInput(0, i, block[i][draw]);
                    }
                    evaluator.run();
                    evaluator.getOutputs(0, 0, rows.next());
                }
            });
        }
        return values;
    }

    private static void assertMean(double[][][] draws, double expected, ToDoubleFunction<double[]> statistic) {
        double[] means = Arrays.stream(draws)
                .mapToDouble(
                        chain -> Arrays.stream(chain).mapToDouble(statistic).sum() / chain.length)
                .toArray();
        assertThat(new TTest().tTest(expected, means))
                .as("the p value of %s against %s", Arrays.toString(means), expected)
                .isGreaterThan(LEVEL);
    }

    @Test
    void independentCoordinatesGetADiagonalAndTheFirstFormat() throws IOException {
        assertThat(sampled(LargeTargets.independent(520)).isDense()).isFalse();
        assertThat(format("run")).isEqualTo(1);
    }

    @Test
    void aChainGetsASparseMetric() throws IOException {
        assertThat(sampled(LargeTargets.chain(500))).isInstanceOf(SparseMetric.class);
        assertThat(format("run")).isEqualTo(2);
    }

    @Test
    void commonFactorsGetALowRankMetric() throws IOException {
        assertThat(sampled(LargeTargets.factors(520))).isInstanceOf(LowRankMetric.class);
        assertThat(format("run")).isEqualTo(2);
    }

    @Test
    void aMisleadingHessianIsSetAside() throws IOException {
        assertThat(sampled(LargeTargets.rippled(100)).isDense()).isFalse();
    }

    @Test
    void anEmptyHessianDoesNotDisplaceAnAffordableDenseMetric() throws IOException {
        Target target = LargeTargets.kinked(65).target();
        assertThat(Metric.affordsDense(65, target.function(Algorithm.NUTS).operands()))
                .isTrue();
        fit("run", target, 4, 1, Fit.WORKERS);
        assertThat(metric("run")).isInstanceOf(TriangularMetric.class);
        assertThat(metric("run").isDense()).isTrue();
    }

    @Tag("slow")
    @Test
    void aCostlyDensityGetsADenseMetric() throws IOException {
        Metric metric = sampled(LargeTargets.mixed(500));
        assertThat(metric).isInstanceOf(TriangularMetric.class);
        assertThat(metric.isDense()).isTrue();
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(ints = {65, 2000})
    void aChainOfAnyLengthIsCheap(int states) throws IOException {
        assertThat(sampled(LargeTargets.chain(states)).isDense()).isTrue();
    }

    /** Chains that cannot cross between two modes must start in both, or no diagnostic could tell. */
    @Test
    void bothOfTwoModesGetChains() throws IOException {
        Target target = Targets.of(70, 3, x -> {
            Expr wells = x.get(0).square().minus(9).square();
            return wells.plus(Targets.squares(x.subList(1, x.size()))).times(-0.5);
        });
        Fit fit = fit("run", target, 4, 5, Fit.WORKERS);
        assertThat(fit.tally().optima()).isEqualTo(2);
        assertThat(Arrays.stream(fit.column("x[1]")).filter(chain -> chain[4] > 0))
                .hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void threadsLanesAndAResumeChangeNoBit(boolean sparse) throws IOException {
        List<Target> copies = IntStream.range(0, 3)
                .mapToObj(copy -> (sparse ? LargeTargets.chain(70) : LargeTargets.factors(210)).target())
                .toList();
        Fit whole = fit("whole", copies.get(0), 3, 12, Fit.WORKERS);
        fit("parts", copies.get(1), 3, 5, new Workers(new ForkJoinPool(1), 1));
        Fit parts = fit("parts", copies.get(2), 3, 12, Fit.WORKERS);
        assertThat(metric("parts")).isInstanceOf(sparse ? SparseMetric.class : LowRankMetric.class);
        assertThat(parts.tally()).isEqualTo(whole.tally());
        assertThat(Arrays.deepEquals(parts.all(), whole.all())).isTrue();
    }
}
