package dev.shoal.chains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.shoal.chains.Convergence.Criterion;
import dev.shoal.chains.Convergence.Extreme;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;

class ConvergenceTest {
    private static final double[][] MIXED = Series.autoregressive(8, 500, 0, 1);

    @Test
    void passesExactlyAtTheLimits() {
        Convergence verdict = Convergence.of(List.of(summary("a", 1.01, 1000, 400)), Set.of("a"), 1000, 48, 4800);
        assertThat(verdict.converged()).isTrue();
        assertThat(verdict.failed()).isEmpty();
        assertThat(verdict.divergentShare()).isEqualTo(0.01);
    }

    @Test
    void failsJustPastEachLimitAndNamesTheVariable() {
        List<VariableSummary> monitored =
                List.of(summary("a", 1.0101, 2000, 900), summary("b", 1, 999, 900), summary("c", 1, 2000, 399));
        Convergence verdict = Convergence.of(monitored, Set.of("a"), 1000, 49, 4800);
        assertThat(verdict.converged()).isFalse();
        assertThat(verdict.failed())
                .containsExactly(Criterion.RHAT, Criterion.ESS_BULK, Criterion.ESS_TAIL, Criterion.DIVERGENCES);
        assertThat(verdict.worstRhat()).contains(new Extreme("a", 1.0101));
        assertThat(verdict.leastEssBulk()).contains(new Extreme("b", 999));
        assertThat(verdict.leastEssTail()).contains(new Extreme("c", 399));
        assertThat(verdict.variablesFailing(Criterion.ESS_BULK)).containsExactly("b");
    }

    @Test
    void aConstantBlocksOnlyAsAParameter() {
        double[][] constant = new double[8][500];
        Convergence derived = judge(Set.of("v0"), MIXED, constant);
        assertThat(derived.converged()).isTrue();
        assertThat(derived.worstRhat().orElseThrow().variable()).isEqualTo("v0");

        Convergence parameter = judge(Set.of("v0", "v1"), MIXED, constant);
        assertThat(parameter.failed()).containsExactly(Criterion.NEVER_MOVED);
        assertThat(parameter.variablesFailing(Criterion.NEVER_MOVED)).containsExactly("v1");
    }

    @Test
    void sittingAtTheMaximumBlocksOnlyIfAChainIsStuckThere() {
        double[][] capped = Series.map(MIXED, v -> Math.min(v, 0.5));
        assertThat(judge(Set.of("v0"), MIXED, capped).converged()).isTrue();
        assertThat(judge(Set.of("v0", "v1"), MIXED, capped).converged()).isTrue();
        Arrays.fill(capped[0], 0.5);
        assertThat(judge(Set.of("v0", "v1"), MIXED, capped).failed()).contains(Criterion.RHAT);
    }

    @Test
    void aDrawThatIsNotFiniteBlocksEvenInADerivedQuantity() {
        for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY}) {
            double[][] once = Series.map(MIXED, v -> v == MIXED[3][9] ? bad : v);
            Convergence verdict = judge(Set.of("v0"), MIXED, once, Series.map(MIXED, v -> bad));
            assertThat(verdict.failed()).containsExactly(Criterion.NOT_FINITE);
            assertThat(verdict.variablesFailing(Criterion.NOT_FINITE)).containsExactly("v1", "v2");
        }
    }

    @Test
    void tooFewDrawsOrNothingThatMovesIsNoEvidence() {
        for (int length = 1; length < 6; length++) {
            Convergence verdict = judge(Set.of(), Series.autoregressive(8, length, 0, 2));
            assertThat(verdict.failed()).contains(Criterion.UNDEFINED).doesNotContain(Criterion.NOT_FINITE);
            assertThat(verdict.leastEssBulk()).isEmpty();
        }
        assertThat(judge(Set.of("v0"), new double[8][0]).converged()).isFalse();
        assertThat(judge(Set.of(), new double[8][500]).failed()).containsExactly(Criterion.UNDEFINED);
    }

    @Test
    void chainsFrozenAtTheirStartsDoNotConverge() {
        double[][] frozen = new double[8][500];
        for (int chain = 0; chain < 8; chain++) {
            Arrays.fill(frozen[chain], MIXED[chain][0]);
        }
        assertThat(judge(Set.of("v0"), MIXED, frozen).variablesFailing(Criterion.RHAT))
                .containsExactly("v1");
    }

    @Test
    void refusesAParameterThatIsNotMonitored() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> judge(Set.of("v0", "k"), MIXED))
                .withMessageContaining("[k]");
    }

    private static Convergence judge(Set<String> parameters, double[][]... variables) {
        Draws draws = Series.draws(variables);
        return Convergence.of(
                Summaries.of(draws, Series.all(draws), ForkJoinPool.commonPool()), parameters, 1000, 0, 0);
    }

    private static VariableSummary summary(String name, double rhat, double bulk, double tail) {
        return new VariableSummary(name, 0, 1, -2, 0, 2, 0.1, 0.1, 0.1, 0.1, bulk, tail, rhat);
    }
}
