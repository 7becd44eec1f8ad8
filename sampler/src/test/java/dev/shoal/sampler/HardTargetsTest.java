package dev.shoal.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shoal.chains.VariableSummary;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A run may fail on these, but it must then not end as converged. */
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
    @EnumSource(Algorithm.class)
    void aWideFunnelIsRightOrNotConverged(Algorithm algorithm) {
        Targets.Known funnel = Targets.funnel(10);
        for (long seed = 1; seed <= 3; seed++) {
            Fit fit = Fit.of(dir, funnel.target(), algorithm, seed);
            assertRightOrNotConverged(fit, fit.error(0, funnel.marginals().get(0)));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "NUTS, 1, 0.25, 0.5",
        "NUTS, 5, 0.2, 1",
        "NUTS, 5, 0.8, 0.1",
        "GIBBS, 2, 0.1, 0.2",
        "GIBBS, 5, 0.2, 1",
        "ADAPTIVE_MH, 1, 0.25, 0.5",
        "ADAPTIVE_MH, 2, 0.1, 1"
    })
    void twoModesAreWeighedRightOrNotConverged(Algorithm algorithm, int dimension, double weight, double sd) {
        Fit fit = Fit.of(dir, Targets.twoModes(dimension, weight, sd), algorithm, 1);
        assertThat(fit.tally().optima()).isEqualTo(2);
        VariableSummary x = fit.summary(0);
        assertRightOrNotConverged(fit, Math.abs(x.mean() - (8 * weight - 4)) / x.mcseMean());
    }

    private static void assertRightOrNotConverged(Fit fit, double error) {
        assertThat(fit.ending() != Ending.CONVERGED || error < 4)
                .as("%s with an error of %.1f MCSEs", fit.ending(), error)
                .isTrue();
    }

    @Test
    void aCliffThroughTheBulkEndsAsDiverging() {
        Target target = Targets.of(
                2,
                1,
                x -> Targets.squares(x).times(-0.5).plus(x.get(0).below(-0.5).select(Double.NEGATIVE_INFINITY, 0)));
        Fit fit = Fit.of(dir, target, Algorithm.NUTS, 1);
        assertThat(fit.ending()).isEqualTo(Ending.DIVERGING);
        assertThat(fit.tally().targetAccept()).isGreaterThan(NutsWarmup.FIRST_TARGET);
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
