package dev.shoal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportCommandTest {
    @TempDir
    static Path dir;

    private static Path run;

    @BeforeAll
    static void fit() {
        run = dir.resolve("run");
        Outcome.of("fit surplus-production --seed 1 --chains 2 --warmup 30 --draws 10 --out %s", run);
    }

    @Test
    void theSamePageGoesToTheRunFolderAFileOrStandardOutput() {
        String page = Outcome.of("report %s --out -", run).out();
        assertThat(page).startsWith("<!DOCTYPE html>");

        Outcome unasked = Outcome.of("report %s", run);
        assertThat(unasked.status()).isZero();
        assertThat(unasked.out()).isEmpty();
        assertThat(unasked.err()).contains("has not converged");
        assertThat(run.resolve("report.html")).hasContent(page);

        Path file = dir.resolve("cod.html");
        assertThat(Outcome.of("report %s --out %s --json", run, file)
                        .json()
                        .at("/files/0")
                        .asText())
                .isEqualTo(file.toString());
        assertThat(file).hasContent(page);
    }

    @Test
    void badInputIsRefusedByItsCause() {
        refused(Outcome.of("report %s", dir), "is not a run folder");
        refused(Outcome.of("report %s --out %s", run, dir), "is a folder");
        refused(Outcome.of("report %s --out %s", run, dir.resolve("no/such.html")), "no such file or folder");
        refused(Outcome.of("report %s --out - --json", run), "Name a file");
        refused(Outcome.of("report %s --out %s", run, run.resolve("run.json")), "part of the run");
        assertThat(Outcome.of("summary %s", run).out()).contains("NOT CONVERGED");
    }

    private static void refused(Outcome outcome, String cause) {
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(cause);
    }
}
