package dev.shoal.jobs.reference;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shoal.sampler.Algorithm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class SurveyReferenceTest {
    private static final String MODEL = "survey-calibration";
    private static final Path REFERENCE = Path.of("..", "reference", MODEL);

    @TempDir
    Path dir;

    static List<String> scenarios() {
        return ReferenceChecks.scenariosWithModes(MODEL);
    }

    @ParameterizedTest
    @MethodSource("scenarios")
    void findsTheReferenceMode(String scenario) throws IOException {
        ReferenceChecks.assertMode(MODEL, scenario, 1e-6, 1e-4);
    }

    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void eachSamplerSamplesThePowerLaw(Algorithm algorithm) throws IOException {
        assertMatchesStanAndQuadrature("power", algorithm);
    }

    @Tag("slow")
    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void eachSamplerSamplesConstantCatchability(Algorithm algorithm) throws IOException {
        assertMatchesStanAndQuadrature("constant_q", algorithm);
    }

    @Tag("slow")
    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void eachSamplerSamplesThePowerLawUnderReferencePriors(Algorithm algorithm) throws IOException {
        assertMatchesStanAndQuadrature("power_reference", algorithm);
    }

    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void eachSamplerSamplesConstantCatchabilityUnderReferencePriors(Algorithm algorithm) throws IOException {
        assertMatchesQuadrature("constant_q_reference", algorithm);
    }

    private void assertMatchesStanAndQuadrature(String scenario, Algorithm algorithm) throws IOException {
        ReferenceChecks.assertPosterior(MODEL, scenario, algorithm, dir.resolve("run"));
        assertMatchesQuadrature(scenario, algorithm);
    }

    /** Quadrature has no Monte Carlo error, so the run's own is all that is allowed. */
    private void assertMatchesQuadrature(String scenario, Algorithm algorithm) throws IOException {
        List<String> all = Files.readAllLines(REFERENCE.resolve("exact-posterior.csv"));
        List<String> lines = new ArrayList<>(List.of(all.get(0) + ",mcse_mean,mcse_q5,mcse_q50,mcse_q95"));
        all.stream().filter(line -> line.startsWith(scenario + ",")).forEach(line -> lines.add(line + ",0,0,0,0"));
        ReferenceChecks.assertPosterior(
                ReferenceChecks.byDefault(MODEL, scenario, algorithm),
                Files.write(dir.resolve("exact.csv"), lines),
                dir.resolve("exact"));
    }

    @Test
    void onlyTheMaySurveysExtraVarianceReproduces() throws IOException {
        assertThat(ReferenceChecks.missesOfThePaper("survey-bias"))
                .hasSize(8)
                .doesNotContain("precise lambda[may]", "precise add_var[may]");
    }

    @Test
    void theLofotenPaperHasNoFigureThatMisses() throws IOException {
        assertThat(ReferenceChecks.missesOfThePaper(MODEL)).isEmpty();
        assertThat(ReferenceChecks.missesOfThePaper("survey-index")).isEmpty();
    }
}
