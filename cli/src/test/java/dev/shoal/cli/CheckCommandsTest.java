package dev.shoal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.jobs.result.Figures;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandsTest {
    private static final String BRIEF = " --seed 1 --chains 4 --warmup 40 --draws 30 --out %s";

    @TempDir
    Path run;

    @Test
    void aRetrospectiveIsPrintedAgainAndItsFitsCanBeChecked() {
        Outcome retro = Outcome.of("retro anchovy --peels 1 --json" + BRIEF, run);
        assertThat(retro.status()).isEqualTo(Exit.NOT_CONVERGED);
        double rho = retro.json().path("mohn_rho").path("biomass").doubleValue();
        assertThat(Outcome.of("summary %s", run).out())
                .contains("Spawning biomass (kt): Mohn's rho " + Figures.fixed(rho, 3));

        Outcome unnamed = Outcome.of("check %s", run);
        assertThat(unnamed.status()).isEqualTo(Exit.BAD_INPUT);
        assertThat(unnamed.err()).contains("peel-0, peel-1");

        Outcome check = Outcome.of("check %s --scenario peel-1", run);
        assertThat(check.status()).isEqualTo(Exit.NOT_CONVERGED);
        assertThat(check.out()).contains("November acoustic survey", "k_nov", "over 51 index observations");
        JsonNode document = Outcome.of("check %s --scenario peel-1 --json", run).json();
        assertThat(document.path("data_sets").findValuesAsText("name"))
                .containsExactly("november", "egg", "recruit", "proportion");
    }

    @Test
    void aComparisonOfPosteriorsShowsItsCrossValidation() {
        Outcome compare = Outcome.of("compare survey-calibration --posterior --scenario power,constant_q" + BRIEF, run);
        assertThat(compare.out()).contains("elpd_loo", "Pareto k").doesNotContain("cannot be compared", "approximate");
    }

    @Test
    void aProfileHasAColumnForEachDataSet() {
        Outcome profile = Outcome.of("profile anchovy --parameter k_nov --from 0.8 --to 1.6 --points 2");
        assertThat(profile.status()).isEqualTo(Exit.DONE);
        assertThat(profile.out()).containsPattern("k_nov +total +november +egg +recruit +proportion +own_prior");
        assertThat(Outcome.of("profile anchovy --parameter k_nov --from NaN").status())
                .isEqualTo(Exit.BAD_INPUT);
    }
}
