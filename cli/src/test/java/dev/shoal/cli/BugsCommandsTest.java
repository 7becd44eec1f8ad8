package dev.shoal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BugsCommandsTest {
    private static final String RICKER = "../examples/ricker/ricker.bug --data ../examples/ricker/data.R";

    @TempDir
    Path dir;

    @Test
    void theExampleRunsFromFlagsAsFromItsJobFile() {
        Path run = dir.resolve("flags");
        Outcome fit = Outcome.of(
                "fit " + RICKER + " --monitor log.alpha,capacity,sigma --monitor S.msy,U.msy,R[9] --seed 1 --out %s",
                run);
        assertThat(fit.status()).as(fit.err()).isZero();
        assertThat(fit.out()).contains("Converged", "log.alpha", "R[9]").doesNotContain("R[20]");
        Outcome.of("run ../examples/ricker/job.json --out %s", dir.resolve("job"));
        assertThat(Outcome.of("export %s", run).out())
                .contains("log.alpha")
                .isEqualTo(Outcome.of("export %s", dir.resolve("job")).out());
        assertThat(Outcome.of("summary %s --variables R[20],deviance", run).out())
                .contains("R[20]", "deviance");
        assertThat(Outcome.of("check %s", run).out()).contains("18");
        assertThat(Outcome.of("report %s --out -", run).out()).contains("Hilborn");
        assertThat(Outcome.of("project %s --procedure constant-catch", run).err())
                .contains("operating model");
    }

    @Test
    void dataComeFromSeveralFilesAndInitialValuesPointToAMode() throws IOException {
        Path model = Files.writeString(
                dir.resolve("my model.txt"),
                "model { a ~ dunif(-1e4, 1e4) for (i in 1:n) { y[i] ~ dnorm(exp(-(a - 5000)^2) * (a - 4999), 1) } }");
        Outcome mode = Outcome.of(
                "mode %s --data %s --data %s --inits %s --json",
                model,
                Files.writeString(dir.resolve("y.csv"), "y\r\n2\r\n3\r\n"),
                Files.writeString(dir.resolve("n.txt"), "list(n = 2)"),
                Files.writeString(dir.resolve("inits.json"), "{\"a\": 5000}"));
        // (d + 1) exp(-d^2) is greatest where 2 d (d + 1) = 1.
        assertThat(mode.json().at("/parameters/a").asDouble()).isCloseTo(5000 + (Math.sqrt(3) - 1) / 2, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fit ../examples/ricker/ricker.bug                               | S is neither in the data
            fit ../examples/ricker/ricker.bug --data ../examples            | is a folder
            fit ../examples/ricker/ricker.bug --data absent.R               | Cannot read absent.R
            fit ../examples/ricker/data.R --data ../examples/ricker/ricker.bug | This is a model, not its data
            fit anchovy --monitor ssb                                       | belongs to a BUGS model
            models bugs                                                     | Fit one by its file
            """)
    void aMistakeIsBadInput(String words, String message) {
        Outcome outcome = Outcome.of(words);
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(message);
    }
}
