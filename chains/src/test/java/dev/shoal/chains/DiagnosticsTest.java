package dev.shoal.chains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DiagnosticsTest {
    /** The expected values are from the R package posterior 1.4.0, to ten digits. */
    @ParameterizedTest
    @CsvSource({
        "100, 0.9995100494, 153.9229075, 287.6455478, 0.05518984756, 0.02822136606, 0.1059405941",
        "101, 0.9989224906, 155.8350954, 293.4452983, 0.05502925263, 0.02780892426, 0.1054455446"
    })
    void matchesPosterior(int length, double rhat, double bulk, double tail, double mean, double sd, double median) {
        double[][] x = Series.reference(length);
        assertThat(Diagnostics.marginal(x).rhat()).isCloseTo(rhat, within(5e-11));
        assertThat(Diagnostics.essBulk(x)).isCloseTo(bulk, within(5e-8));
        assertThat(Diagnostics.marginal(x).essTail()).isCloseTo(tail, within(5e-8));
        assertThat(Diagnostics.marginal(x).mcseMean()).isCloseTo(mean, within(5e-12));
        assertThat(Diagnostics.marginal(x).mcseSd()).isCloseTo(sd, within(5e-12));
        assertThat(Diagnostics.mcseQuantile(x, 0.5)).isCloseTo(median, within(5e-11));
        assertThat(x).isDeepEqualTo(Series.reference(length));
    }

    /**
     * An AR(1) has autocorrelation time (1 + phi)/(1 - phi), and its square has phi² in place of phi. An estimate
     * summed to lag L has relative variance 2(2L + 1)/S (Madras and Sokal 1988); the tolerance is four SDs at L = 5
     * times the time for |phi|. The last case runs far past the lags that are summed directly.
     */
    @ParameterizedTest
    @ValueSource(doubles = {-0.3, 0, 0.5, 0.9, 0.98})
    void recoversTheAutocorrelationTimeOfAnAr1(double phi) {
        double[][] x = Series.autoregressive(8, 50_000, phi, 1);
        double size = 400_000;
        double ess = size * (1 - phi) / (1 + phi);
        double percent = 400 * Math.sqrt(2 * (10 * (1 + Math.abs(phi)) / (1 - Math.abs(phi)) + 1) / size);
        assertThat(Diagnostics.essMean(x)).isCloseTo(ess, withinPercentage(percent));
        assertThat(Diagnostics.essBulk(x)).isCloseTo(ess, withinPercentage(percent));
        assertThat(Diagnostics.marginal(x).mcseMean()).isCloseTo(1 / Math.sqrt(ess), withinPercentage(percent / 2));
        assertThat(Diagnostics.marginal(x).mcseSd())
                .isCloseTo(Math.sqrt((1 + phi * phi) / (1 - phi * phi) / (2 * size)), withinPercentage(percent / 2));
        assertThat(Diagnostics.marginal(x).rhat()).isBetween(0.999, 1.01);
    }

    /** The median of S normals has SD sqrt(pi/2S). The estimate spans sqrt(S) spacings, so its own SD is 4%. */
    @Test
    void recoversTheErrorOfAMedian() {
        assertThat(Diagnostics.mcseQuantile(Series.autoregressive(8, 50_000, 0, 2), 0.5))
                .isCloseTo(Math.sqrt(Math.PI / 800_000), withinPercentage(16));
    }

    @Test
    void rhatSeesAChainThatDiffersOnlyInScale() {
        double[][] x = Series.autoregressive(4, 1000, 0, 3);
        x[0] = Arrays.stream(x[0]).map(v -> v / 3).toArray();
        assertThat(Diagnostics.marginal(x).rhat()).isGreaterThan(1.05);
    }

    @Test
    void equalDrawsOrANaNLeaveEverythingUndefined() {
        assertThat(everything(Series.map(Series.reference(100), v -> 0.1))).allMatch(v -> v.isNaN());
        double[][] x = Series.reference(101);
        x[2][7] = Double.NaN;
        assertThat(everything(x)).allMatch(v -> v.isNaN());
    }

    @Test
    void aNaNInTheMiddleDrawSparesTheBulkAndMeanEss() {
        double[][] x = Series.reference(101);
        x[2][50] = Double.NaN;
        assertThat(Diagnostics.essBulk(x)).isEqualTo(Diagnostics.essBulk(Series.reference(101)));
        assertThat(Diagnostics.essMean(x)).isEqualTo(Diagnostics.essMean(Series.reference(101)));
        assertThat(everything(x)).filteredOn(v -> v.isNaN()).hasSize(5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
    void anInfinityLeavesOnlyTheRankStatistics(double infinity) {
        double[][] x = Series.reference(100);
        x[1][3] = infinity;
        assertOnlyRankStatistics(x);
    }

    @Test
    void aTinyRangeLeavesOnlyTheRankStatistics() {
        assertOnlyRankStatistics(Series.map(Series.reference(100), v -> v * 0x1p-54));
    }

    @Test
    void oneConstantChainLeavesEverythingFinite() {
        double[][] x = Series.reference(100);
        Arrays.fill(x[0], 1.5);
        assertThat(everything(x)).allMatch(Double::isFinite);
    }

    @Test
    void chainsConstantAtDifferentValuesGiveAHugeRhat() {
        double[][] x = new double[4][100];
        for (int chain = 0; chain < 4; chain++) {
            Arrays.fill(x[chain], 0.1 * chain * chain);
        }
        assertThat(Diagnostics.marginal(x).rhat()).isGreaterThan(1e14);
    }

    @Test
    void aCommonLargestValueLeavesTheTailEssUndefined() {
        double[][] capped = Series.map(Series.reference(100), v -> Math.min(v, 2));
        assertThat(Diagnostics.marginal(capped).essTail()).isNaN();
        assertThat(Diagnostics.marginal(capped).rhat()).isFinite();

        double[][] evenCoin = new double[4][100];
        for (double[] chain : evenCoin) {
            Arrays.setAll(chain, i -> i / 5 % 2);
        }
        assertThat(Diagnostics.marginal(evenCoin).essTail()).isNaN();
        assertThat(Diagnostics.marginal(evenCoin).rhat()).isNaN();
        assertThat(Diagnostics.essBulk(evenCoin)).isFinite();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void underFourDrawsEverythingIsUndefined(int length) {
        assertThat(everything(Series.reference(length))).allMatch(v -> v.isNaN());
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 5})
    void fourOrFiveDrawsGiveOnlyRhat(int length) {
        List<Double> all = everything(Series.reference(length));
        assertThat(all.get(0)).isFinite();
        assertThat(all.subList(1, all.size())).allMatch(v -> v.isNaN());
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 7, 8, 9, 10, 11})
    void upToElevenDrawsTheEssIsHalfTheSplitDraws(int length) {
        double[][] x = Series.autoregressive(16, length, 0.5, 4);
        assertThat(everything(x).subList(1, 4)).containsOnly(16.0 * (length / 2));
    }

    @Test
    void antitheticChainsAreCappedAtSizeTimesItsLogarithm() {
        assertThat(Diagnostics.essMean(Series.autoregressive(4, 2500, -0.9, 5))).isCloseTo(40_000, within(1e-6));
    }

    @Test
    void refusesRaggedChainsAndImpossibleProbabilities() {
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        Diagnostics.marginal(new double[][] {{1, 2}, {1}}).rhat())
                .withMessageContaining("chain 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Diagnostics.marginal(new double[0][]).rhat());
        assertThatIllegalArgumentException().isThrownBy(() -> Diagnostics.mcseQuantile(Series.reference(10), 95));
    }

    private static void assertOnlyRankStatistics(double[][] x) {
        List<Double> all = everything(x);
        assertThat(all.subList(0, 2)).allMatch(Double::isFinite);
        assertThat(all.subList(2, all.size())).allMatch(v -> v.isNaN());
    }

    private static List<Double> everything(double[][] x) {
        return List.of(
                Diagnostics.marginal(x).rhat(),
                Diagnostics.essBulk(x),
                Diagnostics.marginal(x).essTail(),
                Diagnostics.essMean(x),
                Diagnostics.marginal(x).mcseMean(),
                Diagnostics.marginal(x).mcseSd(),
                Diagnostics.mcseQuantile(x, 0.5));
    }
}
