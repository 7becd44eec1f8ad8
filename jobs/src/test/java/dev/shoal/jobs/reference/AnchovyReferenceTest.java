package dev.shoal.jobs.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shoal.jobs.Jobs;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.sampler.Algorithm;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class AnchovyReferenceTest {
    @TempDir
    Path dir;

    static List<String> scenarios() {
        return ReferenceChecks.scenariosWithModes("anchovy");
    }

    @ParameterizedTest
    @MethodSource("scenarios")
    void findsTheReferenceMode(String scenario) throws IOException {
        ReferenceChecks.assertMode("anchovy", scenario, 1e-5, 1e-3);
    }

    @Test
    void matchesTable1ButForItsTwoMislabelledFigures() throws IOException {
        assertThat(ReferenceChecks.missesOfThePaper("anchovy"))
                .containsExactly("published eps_last", "published ssb_last");
    }

    @Test
    void nutsSamplesTheBaseCase() throws IOException {
        FitSummary fit = ReferenceChecks.assertPosterior("anchovy", "base", Algorithm.NUTS, dir);
        assertThat(Jobs.codes(fit)).isSubsetOf("divergences");
    }

    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void eachSamplerSamplesFreeResiduals(Algorithm algorithm) throws IOException {
        ReferenceChecks.assertPosterior("anchovy", "free_residuals", algorithm, dir);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"published", "beverton_holt"})
    void nutsSamplesTheOtherReferences(String scenario) throws IOException {
        ReferenceChecks.assertPosterior("anchovy", scenario, Algorithm.NUTS, dir);
    }

    @Test
    void theCheckTellsOneScenarioFromAnother() throws IOException {
        Job base = ReferenceChecks.byDefault("anchovy", "base", Algorithm.NUTS);
        Path other = Path.of("..", "reference", "anchovy", "posterior-published.csv");
        assertThatThrownBy(() -> ReferenceChecks.assertPosterior(base, other, dir))
                .hasMessageContaining("\"mean of a,");
    }
}
