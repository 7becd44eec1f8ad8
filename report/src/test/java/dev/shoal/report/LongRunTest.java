package dev.shoal.report;

import static dev.shoal.report.Reports.exported;
import static dev.shoal.report.Reports.quantile;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.shoal.jobs.checks.PriorCheck;
import dev.shoal.jobs.checks.RunChecks;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.report.document.Document;
import dev.shoal.report.document.Layer;
import dev.shoal.report.document.Panel;
import dev.shoal.report.document.Phrases;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs with more draws than a figure's sample takes, against all the draws that a user can download. */
class LongRunTest {
    @TempDir
    static Path dir;

    private static RunFolder whole;
    private static RunFolder run;
    private static Document document;

    @BeforeAll
    static void fit() throws IOException {
        whole = Reports.run(
                dir.resolve("both"),
                "{'kind': 'compare', 'posterior': true, 'model': 'surplus-production', 'scenarios': [{'name': 'a'},"
                        + " {'name': 'b'}], 'sampler': {'seed': 1, 'draws': 1300}}");
        run = whole.scenario("a");
        document = Report.document(run);
    }

    @Test
    void sentencesAndAComparisonsTableQuoteAllTheDraws() throws IOException {
        double[] msy = exported(run, "msy");
        String median = Phrases.rough(quantile(msy, 50));
        String interval = Phrases.rough(quantile(msy, 5)) + " to " + Phrases.rough(quantile(msy, 95));
        assertThat(Reports.prose(document)).contains("MSY is " + median + " ", "interval " + interval + ")");
        assertThat(Reports.table(Report.document(whole), "Stock status").rows().get(0))
                .contains(median + " (" + interval + ")");
    }

    @Test
    void chancesAreCountedFromAllTheDraws() throws IOException {
        double[] b = exported(run, "b_over_b_msy[2010]");
        double[] f = exported(run, "f_over_f_msy[2010]");
        Panel kobe = Reports.figure(document, "Kobe plot").panels().get(0);
        Layer.Points cloud = Reports.layer(kobe, Layer.Points.class, "Draws for 2010");
        assertThat(cloud.x()[cloud.x().length - 1]).isCloseTo(b[b.length - 1], withinPercentage(1e-8));
        for (Layer.Quadrant quadrant : Reports.layers(kobe, Layer.Quadrant.class)) {
            double count = (double) IntStream.range(0, b.length)
                    .filter(i -> (b[i] >= 1) == quadrant.right() && (f[i] > 1) == quadrant.top())
                    .count();
            assertThat(quadrant.label()).contains("Chance: " + Phrases.chance(count / b.length));
        }
    }

    @Test
    void aSeriesIsDrawnThroughTheSummarysNumbers() throws IOException {
        Layer.Band band =
                Reports.layer(Reports.figure(document, "Biomass").panels().get(0), Layer.Band.class, Phrases.INTERVAL);
        double[] draws = exported(run, "biomass[" + (int) band.x()[11] + "]");
        assertThat(band.high()[11]).isCloseTo(quantile(draws, 95), withinPercentage(1e-8));
    }

    @Test
    void aPriorIsSetAgainstTheWholePosterior() throws IOException {
        PriorCheck first = RunChecks.of(run).parameters().get(0);
        assertThat(first.posterior().q95())
                .isCloseTo(quantile(exported(run, first.parameter()), 95), withinPercentage(1e-8));
    }
}
