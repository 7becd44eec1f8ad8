package dev.shoal.jobs.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.shoal.jobs.Jobs;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.jobs.kinds.mode.ModeSummary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SyntheticAnchovyTest {
    /** Some 30 figures, so that one beyond 4 posterior SDs has a chance of 0.2%. */
    @Test
    void aFitRecoversTheTruth(@TempDir Path dir) throws IOException {
        SyntheticAnchovy stock = new SyntheticAnchovy(30, 1, 1);
        FitSummary fit = Jobs.fit(stock.job("'seed': 1"), dir);
        assertThat(fit.converged()).isTrue();
        stock.truth.forEach((name, value) -> {
            FitSummary.Variable estimate = fit.variable(name).orElseThrow();
            assertThat(estimate.mean()).as(name).isCloseTo(value, within(4 * estimate.sd()));
            assertThat(estimate.sd()).as("the sd of %s", name).isLessThan(0.1 * value);
        });
    }

    /** The recruitments stay within the default bounds of log_a. */
    @Test
    void otherUnitsScaleTheStockAndLeaveItsStatus() throws IOException {
        ModeSummary plain = Jobs.run(new SyntheticAnchovy(20, 1, 1).job("'kind': 'mode'"), ModeSummary.class);
        ModeSummary other = Jobs.run(new SyntheticAnchovy(20, 10, 1e-3).job("'kind': 'mode'"), ModeSummary.class);
        Map.of("depletion", 1.0, "k_nov", 1.0, "sigma_r", 1.0, "a", 10.0, "ssb_last", 0.01)
                .forEach((name, factor) -> assertThat(other.value(name).orElseThrow())
                        .as(name)
                        .isCloseTo(factor * plain.value(name).orElseThrow(), withinPercentage(1e-3)));
    }
}
