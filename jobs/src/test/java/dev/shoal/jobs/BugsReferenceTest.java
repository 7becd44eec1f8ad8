package dev.shoal.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.shoal.jobs.result.FitSummary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fisheries models in the BUGS language, at default settings, against JAGS's fits of the same files. */
class BugsReferenceTest {
    @TempDir
    Path dir;

    @ParameterizedTest
    @CsvSource({"tag-recovery, nuts", "catch-curve, nuts", "production-truncated, nuts", "removal-rounded, gibbs"})
    void agreesWithJags(String model, String algorithm) throws IOException {
        Path folder = Path.of("..", "reference", "bugs", model);
        Job job = Jobs.of(
                "{'source': {'path': '%1$s/model.bug'}, 'data': {'path': '%1$s/data.R'},"
                        + " 'sampler': {'algorithm': '%2$s', 'seed': 1}}",
                "../reference/bugs/" + model, algorithm);
        ReferenceChecks.assertPosterior(job, folder.resolve("jags.csv"), dir);
        assertSpreads(folder.resolve("jags.csv"));
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "ricker-hierarchical, nuts",
        "growth-multivariate, nuts",
        "production-penalties, nuts",
        "salmon-state-space, nuts"
    })
    void largerModelsAgreeWithJags(String model, String algorithm) throws IOException {
        agreesWithJags(model, algorithm);
    }

    /** The error of our standard deviation is taken as JAGS's, scaled to our effective number of draws. */
    private void assertSpreads(Path reference) throws IOException {
        CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
        List<CSVRecord> rows;
        try (CSVParser parser = CSVParser.parse(Files.readString(reference), format)) {
            rows = parser.getRecords();
        }
        FitSummary fit = FittedRun.open(RunFolder.open(dir))
                .summary(rows.stream().map(row -> row.get("variable")).toList());
        for (CSVRecord row : rows) {
            FitSummary.Variable ours = fit.variable(row.get("variable")).orElseThrow();
            // A count with few values has no tail ESS.
            double draws = ours.essTail() < ours.essBulk() ? ours.essTail() : ours.essBulk();
            double error = number(row, "mcse_sd") * Math.sqrt(1 + number(row, "ess_bulk") / draws);
            assertThat(ours.sd()).as("sd of %s", row.get("variable")).isCloseTo(number(row, "sd"), within(4 * error));
        }
    }

    private static double number(CSVRecord row, String column) {
        return Double.parseDouble(row.get(column));
    }
}
