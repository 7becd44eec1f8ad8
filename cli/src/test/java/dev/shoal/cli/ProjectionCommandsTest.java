package dev.shoal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProjectionCommandsTest {
    private static final String QUICK = " --replicates 200 --seed 1 --allow-unconverged";

    @TempDir
    static Path dir;

    private static Path run;

    @BeforeAll
    static void fit() {
        run = dir.resolve("run");
        Outcome fit = Outcome.of("fit anchovy --seed 1 --chains 4 --warmup 40 --draws 10 --out %s", run);
        assertThat(fit.status()).isEqualTo(Exit.NOT_CONVERGED);
    }

    @Test
    void aRunThatHasNotConvergedIsRefusedUnlessAllowed() {
        for (String command : List.of("project %s --procedure islope", "export %s --format omp")) {
            Outcome refused = Outcome.of(command, run);
            assertThat(refused.status()).isEqualTo(Exit.BAD_INPUT);
            assertThat(refused.err()).contains("--allow-unconverged");
            assertThat(refused.out()).isEmpty();
        }
        assertThat(Outcome.of("export %s --format omp -n 6 --allow-unconverged", run)
                        .json()
                        .get("draws"))
                .hasSize(6);
    }

    @Test
    void severalCandidatesMakeATableWithTheNoCatchRisk() {
        Outcome table =
                Outcome.of("project %s --procedure constant-catch,islope --set catch=100,200 --set x=0.5" + QUICK, run);
        assertThat(table.out()).containsSubsequence("no catch", "catch=100", "catch=200", "islope");
    }

    @Test
    void theTunedValueAsPrintedGivesTheTunedRisk() {
        String tune = "tune %s --procedure constant-fraction --parameter fraction --risk 0.2" + QUICK;
        String value = Outcome.of(tune, run).out().split(" ", -1)[2];
        JsonNode projected = Outcome.of(
                        "project %s --procedure constant-fraction --set fraction=%s --json" + QUICK, run, value)
                .json();
        assertThat(projected.at("/statistics/risk").asDouble()).isBetween(0.18, 0.2);
        assertThat(projected.at("/trajectories/series/biomass/year/19").asInt()).isEqualTo(2026);
    }

    @Test
    void flquantIsAFolderOfTables() {
        Path out = dir.resolve("flr");
        String export = "export %s --format flquant --allow-unconverged --out %s";
        assertThat(Outcome.of(export, run, out).status()).isEqualTo(Exit.DONE);
        assertThat(out.resolve("ssb.csv"))
                .content()
                .startsWith("year,iter,data,units\n1984,1,")
                .hasLineCount(1 + 23 * 40);
        assertThat(Outcome.of(export, run, out).err()).contains("is not empty");
    }

    @Test
    void proceduresAreListedWithTheirDefaults() {
        assertThat(Outcome.of("procedures").out())
                .contains("two-stage", "(required)", "(default: 0.78)", "acoustic_cv");
    }
}
