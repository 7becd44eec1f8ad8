package dev.shoal.jobs.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.shoal.jobs.Jobs;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.jobs.kinds.fit.FittedRun;
import dev.shoal.jobs.run.RunFolder;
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
    @CsvSource({
        "catch-curve, nuts",
        "growth-multivariate, nuts",
        "production-peer, nuts",
        "production-penalties, nuts",
        "production-truncated, nuts",
        "ricker-hierarchical, nuts",
        "salmon-state-space, nuts",
        "tag-recovery, nuts",
        "removal-rounded, gibbs",
        "tag-recovery, adaptive-mh"
    })
    void agreesWithJags(String model, String algorithm) throws IOException {
        String folder = "../reference/bugs/" + model;
        String source = model.equals("production-peer")
                ? "../reference/surplus-production/surplus-production.jags"
                : folder + "/model.bug";
        Job job = Jobs.of(
                "{'source': {'path': '%s'}, 'data': {'path': '%s/data.R'}, 'sampler': {'algorithm': '%s', 'seed': 1}}",
                source, folder, algorithm);
        ReferenceChecks.assertPosterior(job, Path.of(folder, "jags.csv"), dir);
        assertSpreads(Path.of(folder, "jags.csv"));
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"production-truncated, adaptive-mh", "removal-rounded, adaptive-mh", "tag-recovery, gibbs"})
    void theOtherSamplersAgreeToo(String model, String algorithm) throws IOException {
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
