package dev.shoal.sampler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shoal.autodiff.Expr;
import dev.shoal.sampler.rounds.Sampling;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** About 140 comparisons at 4 MCSEs: under fresh seeds, one of them would fail by chance about once in a hundred. */
class KnownTargetsTest {
    @TempDir
    Path dir;

    static Stream<Arguments> cases() {
        return Arrays.stream(Algorithm.values())
                .flatMap(algorithm -> Stream.of(Targets.gaussian(), Targets.skewed(), Targets.student())
                        .map(known -> Arguments.of(algorithm, known)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void recoversTheMarginals(Algorithm algorithm, Targets.Known known) {
        Fit fit = Fit.of(dir, known.target(), algorithm, 1);
        assertThat(fit.ending()).isEqualTo(Ending.CONVERGED);
        for (int i = 0; i < known.marginals().size(); i++) {
            assertThat(fit.summary(i).essBulk()).isGreaterThanOrEqualTo(1000);
            assertThat(fit.error(i, known.marginals().get(i))).isLessThan(4);
        }
    }

    /** x = ln y with y ~ Gamma(0.5) has a steep wall on the right. So low a target makes steps long, and cuts many. */
    @Test
    void cutStepsLeaveNoBias() throws IOException {
        Target target = Targets.of(1, 1, x -> x.get(0).times(0.5).minus(x.get(0).exp()));
        SamplerSettings settings = new SamplerSettings(Algorithm.NUTS, 16, 1, null, null, 0.3);
        Sampling sampling = new Sampling(target, Headlines.NONE, settings);
        Fit fit = Fit.of(dir, sampling, 16, new StoppingRule(30_000, 1000, null), Fit.WORKERS, Observer.NONE);
        double[] evaluations = fit.column("n_leapfrog__")[0];
        double[] depths = fit.column("treedepth__")[0];
        int cut = 0;
        for (int draw = 0; draw < depths.length; draw++) {
            cut += evaluations[draw] >= Math.pow(2, depths[draw] + 1) ? 1 : 0;
        }
        assertThat(cut).isGreaterThan(depths.length / 5);
        double error = fit.summary(0).mean() - Gamma.digamma(0.5);
        assertThat(Math.abs(error)).isLessThan(4 * fit.summary(0).mcseMean());
    }

    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void rejectsWhatIsNotFinite(Algorithm algorithm) {
        // A standard normal, but NaN below -3.5 and plus infinity above 3.5; that is too far out to move a summary.
        Target target = Targets.of(1, 3, x -> {
            Expr inside = x.get(0).square().times(-0.5);
            Expr above = x.get(0).above(3.5).select(Double.POSITIVE_INFINITY, 0);
            return inside.plus(above).plus(x.get(0).below(-3.5).select(Double.NaN, 0));
        });
        Fit fit = Fit.of(dir, target, algorithm, 1);
        assertThat(fit.ending()).isEqualTo(Ending.CONVERGED);
        assertThat(Arrays.stream(fit.column("x[1]")).flatMapToDouble(Arrays::stream))
                .allMatch(x -> Math.abs(x) <= 3.5);
        assertThat(fit.error(0, new NormalDistribution())).isLessThan(4);
    }
}
