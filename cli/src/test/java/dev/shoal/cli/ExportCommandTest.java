package dev.shoal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExportCommandTest {
    @TempDir
    static Path run;

    @TempDir
    Path dir;

    @BeforeAll
    static void fit() {
        Outcome.of("fit survey-calibration --sampler gibbs --chains 1 --warmup 20 --draws 5 --seed 1 --out %s", run);
    }

    @Test
    void theNameOfTheFileChoosesTheFormatUnlessOneIsGiven() throws IOException {
        Path file = dir.resolve("draws.JSON");
        Outcome.of("export %s --out %s", run, file);
        assertThat(file).content().startsWith("{\"model\":\"survey-calibration\"");
        Outcome.of("export %s --format csv --out %s", run, file);
        assertThat(file).content().startsWith(".chain,");
        assertThat(Outcome.of("export %s --json --out %s", run, dir.resolve("a.psv.gz"))
                        .json()
                        .get("files"))
                .map(path -> Path.of(path.textValue()))
                .containsExactly(dir.resolve("a.psv.gz"), dir.resolve("a.psv.gz.variables.txt"));
    }

    @Test
    void oneChainIsStillAFolder() {
        Outcome.of("export %s --format stan-csv --out %s", run, dir);
        assertThat(dir.toFile().list()).containsExactlyInAnyOrder("survey_calibration_1.csv", "variables.txt");
        assertThat(dir.resolve("survey_calibration_1.csv"))
                .content()
                .contains("algorithm = rwm", "\nlp__,accept_stat__,");
    }

    @ParameterizedTest
    @ValueSource(strings = {"stan-csv", "coda", "psv", "parquet"})
    void whatIsNotOneTextGoesToStandardOutputOnlyIfAsked(String format) {
        Outcome refused = Outcome.of("export %s --format %s", run, format);
        assertThat(refused.status()).isEqualTo(Exit.BAD_INPUT);
        assertThat(refused.err()).contains(format, "--out");
        assertThat(Outcome.of("export %s --format %s --out -", run, format).out())
                .isNotEmpty();
    }
}
