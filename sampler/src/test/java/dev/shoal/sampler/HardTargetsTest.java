package dev.shoal.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.shoal.chains.VariableSummary;
import dev.shoal.sampler.warmup.DivergenceWatch;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Each is either sampled rightly, or is known to defeat a sampler, whose run must then say so. */
class HardTargetsTest {
    @TempDir
    Path dir;

    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void aFunnelIsSampledToItsNeck(Algorithm algorithm) {
        Targets.Known funnel = Targets.funnel(2);
        for (long seed = 1; seed <= 3; seed++) {
            Fit fit = Fit.of(dir, funnel.target(), algorithm, seed);
            assertThat(fit.ending()).isEqualTo(Ending.CONVERGED);
            assertThat(fit.error(0, funnel.marginals().get(0))).isLessThan(4);
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @EnumSource(names = {"NUTS", "GIBBS"})
    void aWideFunnelIsSampledToo(Algorithm algorithm) {
        Targets.Known funnel = Targets.funnel(10);
        for (long seed = 1; seed <= 3; seed++) {
            Fit fit = Fit.of(dir, funnel.target(), algorithm, seed);
            assertThat(fit.ending()).isEqualTo(Ending.CONVERGED);
            assertThat(fit.error(0, funnel.marginals().get(0))).isLessThan(4);
        }
    }

    /** It needs about as many iterations as its cap allows, so the verdict depends on the seed. */
    @Tag("slow")
    @Test
    void aRandomWalkGetsTheWideFunnelRightHoweverItEnds() {
        Targets.Known funnel = Targets.funnel(10);
        Fit fit = Fit.of(dir, funnel.target(), Algorithm.ADAPTIVE_MH, 1);
        assertThat(fit.summary(0).rhat()).isLessThan(1.03);
        assertThat(fit.error(0, funnel.marginals().get(0))).isLessThan(4);
    }

    @ParameterizedTest
    @CsvSource({"GIBBS, 2, 0.1, 0.2", "GIBBS, 5, 0.2, 1", "ADAPTIVE_MH, 1, 0.25, 0.5", "ADAPTIVE_MH, 2, 0.1, 1"})
    void metropolisWeighsTwoModesRightly(Algorithm algorithm, int dimension, double weight, double sd) {
        Fit fit = Fit.of(dir, Targets.twoModes(dimension, weight, sd), algorithm, 1);
        assertThat(fit.tally().optima()).isEqualTo(2);
        assertThat(fit.ending()).isEqualTo(Ending.CONVERGED);
        VariableSummary x = fit.summary(0);
        assertThat(x.mean()).isCloseTo(8 * weight - 4, within(4 * x.mcseMean()));
    }

    @ParameterizedTest
    @CsvSource({"1, 0.25, 0.5", "5, 0.2, 1", "5, 0.8, 0.1"})
    void nutsFindsTwoModesAndSaysThatItCannotCrossBetweenThem(int dimension, double weight, double sd) {
        Fit fit = Fit.of(dir, Targets.twoModes(dimension, weight, sd), Algorithm.NUTS, 1);
        assertThat(fit.tally().optima()).isEqualTo(2);
        assertThat(fit.ending()).isEqualTo(Ending.CAP);
        assertThat(fit.summary(0).rhat()).isGreaterThan(1.5);
    }

    @Test
    void aCliffThroughTheBulkEndsAsDiverging() {
        Target target = Targets.of(
                2,
                1,
                x -> Targets.squares(x).times(-0.5).plus(x.get(0).below(-0.5).select(Double.NEGATIVE_INFINITY, 0)));
        Fit fit = Fit.of(dir, target, Algorithm.NUTS, 1);
        assertThat(fit.ending()).isEqualTo(Ending.DIVERGING);
        assertThat(fit.tally().targetAccept()).isGreaterThan(DivergenceWatch.FIRST_TARGET);
    }

    @Test
    void anImproperDensityDoesNotConverge() {
        Target target = Targets.of(1, 1, x -> x.get(0).negate().softplus().negate());
        assertThat(Fit.of(dir, target, Algorithm.GIBBS, 1).ending()).isEqualTo(Ending.CAP);
    }

    @Test
    void aDensityThatIsNowhereFiniteGivesTheFirstStart() {
        Target target =
                Targets.of(2, 1, x -> Targets.squares(x).plus(1).negate().log());
        assertThatThrownBy(() -> Fit.of(dir, target, Algorithm.NUTS, 1))
                .isInstanceOfSatisfying(
                        NoFiniteStartException.class,
                        e -> assertThat(e.parameters()).containsExactly(0, 0));
    }
}
