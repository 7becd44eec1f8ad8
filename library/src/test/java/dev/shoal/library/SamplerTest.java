package dev.shoal.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.shoal.autodiff.Expr;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class SamplerTest {
    /** Beta(2, 6) stretched to (1, 5), minus a standard exponential, and normal(3, 1). */
    private static Density density() {
        Density density = new Density();
        Expr between = density.parameter("between", 2, 1, 5);
        Expr below = density.parameter("below", -1, Double.NEGATIVE_INFINITY, 0);
        Expr free = density.parameter("free", 0);
        density.add(between.minus(1).log().plus(between.subtractedFrom(5).log().times(5)));
        density.add(below);
        density.add(free.minus(3).square().times(-0.5));
        return density;
    }

    @Test
    void boundsComeWithTheirJacobians() throws IOException {
        Posterior posterior = Sampler.withSeed(1).withTargetEss(3000).sample(density());
        assertThat(posterior.converged()).isTrue();
        Map.of("between", 2.0, "below", -1.0, "free", 3.0).forEach((name, mean) -> {
            Summary summary = posterior.summary(name);
            assertThat(summary.essBulk()).isGreaterThanOrEqualTo(3000);
            assertThat(summary.mean()).as(name).isCloseTo(mean, within(4 * summary.mcseMean()));
        });
    }

    @Test
    void aShortRunIsNotConvergedAndIsTheSameOnAnyThreads() throws IOException {
        Sampler sampler = Sampler.withSeed(2).withChains(3).withDraws(20);
        Posterior posterior = sampler.withThreads(1).sample(density());
        double[][] draws = posterior.draws("free");
        assertThat(posterior.converged()).isFalse();
        assertThat(draws)
                .hasDimensions(3, 20)
                .isDeepEqualTo(sampler.withThreads(3).sample(density()).draws("free"));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        posterior.writeCsv(out);
        String csv = out.toString(StandardCharsets.UTF_8);
        assertThat(csv)
                .startsWith(".chain,.iteration,.draw,between,below,free\n")
                .hasLineCount(61);
        assertThat(Double.parseDouble(csv.substring(csv.lastIndexOf(',') + 1))).isEqualTo(draws[2][19]);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> posterior.summary("x"))
                .withMessageContaining("called x");
    }

    @Test
    void anInterruptStopsIt() {
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> Sampler.withSeed(1).sample(density())).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void refusesWhatCannotBeSampled() {
        Density density = new Density();
        Sampler sampler = Sampler.withSeed(1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> sampler.sample(density))
                .withMessageContaining("no parameters");
        Expr x = density.parameter("x", 0);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> density.parameter("x", 0))
                .withMessageContaining("already");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> density.parameter("lp__", 0))
                .withMessageContaining("lp__");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> density.parameter("y", 0, 0, 1))
                .withMessageContaining("start of y");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Density().add(x))
                .withMessageContaining("another");
        density.add(x.square().subtractedFrom(-1).log());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> sampler.sample(density))
                .withMessageContaining("not finite");
    }
}
