package dev.shoal.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shoal.jobs.run.RunFolder;
import dev.shoal.report.document.Document;
import dev.shoal.report.document.Verdict;
import dev.shoal.report.html.HtmlFile;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AdviceReportTest {
    @TempDir
    Path dir;

    @Test
    void aJointModeIsNoEstimateAndHasAdviceAsDataAndAsASentence() throws IOException {
        RunFolder run = Reports.run(
                dir.resolve("mode"),
                "{'kind': 'mode', 'source': 'model { s ~ dunif(0.1, 2) for (i in 1:3) { x[i] ~ dnorm(0, 1/s^2)"
                        + " y[i] ~ dpois(exp(x[i])) } }', 'data': {'y': [4, 0, 1]}}");
        Document document = Report.document(run);
        assertThat(document.verdict().tone()).isEqualTo(Verdict.Tone.BAD);
        assertThat(document.verdict().headline()).startsWith("No estimate");
        assertThat(Reports.table(document, "Parameters (no estimate)").rows()).hasSize(4);
        assertThat(HtmlFile.write(document))
                .contains("<p>Sample the posterior with a fit.</p>")
                .contains("{\"action\":\"rerun\",\"text\":\"Sample the posterior with a fit\",\"field\":\"kind\","
                        + "\"value\":\"fit\"}");
    }
}
