package dev.shoal.report;

import static dev.shoal.report.Reports.figure;
import static dev.shoal.report.Reports.layer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Document;
import dev.shoal.report.document.Layer;
import dev.shoal.report.document.Panel;
import dev.shoal.report.figure.QuantileCurve;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Models of which nothing is known but their nodes. */
class BugsReportTest {
    @TempDir
    Path dir;

    private RunFolder run;

    private Document report(String source, String data, String sampler) throws IOException {
        run = Reports.run(
                dir.resolve("run"),
                "{'model': 'bugs', 'source': '%s', 'data': %s, 'sampler': {'seed': 1, %s}}"
                        .formatted(source, data, sampler));
        Document document = Report.document(run);
        Reports.assertWellFormed(document);
        return document;
    }

    @Test
    void thousandsOfNodesMakeABoundedReport() throws IOException {
        String source = "model { for (i in 1:2000) { x[i] ~ dnorm(m, 1); y[i] ~ dnorm(x[i], 1) } m ~ dnorm(0, 1) }";
        String y = IntStream.range(0, 2000)
                .mapToObj(i -> String.valueOf(i % 7 - 3))
                .collect(Collectors.joining(","));
        Document document = report(
                source, "{'y': [" + y + "]}", "'algorithm': 'gibbs', 'chains': 2, 'warmup': 1, 'draws': 4, 'thin': 1");
        Layer.Line x =
                layer(figure(document, "Vectors (not converged)").panels().get(0), Layer.Line.class, "Median");
        assertThat(x.x()).hasSize(QuantileCurve.MOST_POINTS).startsWith(1).endsWith(2000);
        assertThat(x.y()[399]).isCloseTo(Reports.quantile(Reports.exported(run, "x[2000]"), 50), within(1e-9));
        assertThat(Reports.table(document, "Parameters (not converged)").note()).contains("first 1500 of 2001");
        assertThat(Reports.blocks(document, Block.Code.class))
                .anyMatch(file -> file.text().contains(source) && !file.folded());
        assertThat(document.sections()).noneMatch(section -> section.title().matches("(?i).*stock.*"));
    }

    @Test
    void divergencesAreMarkedWhereTheyEnded() throws IOException {
        // A cliff in the density, which no step size can follow.
        String source = "model { v ~ dnorm(0, 1); x ~ dnorm(0, 1); y ~ dnorm(100 * step(v + x - 1), 1) }";
        Document document = report(source, "{'y': 0}", "'chains': 4, 'warmup': 40, 'draws': 100, 'algorithm': 'nuts'");
        Panel panel = figure(document, "Pairs of parameters").panels().get(0);
        double[] divergent = Reports.exported(run, "divergent__");
        double[] draws = Reports.exported(run, panel.x().label());
        assertThat(layer(panel, Layer.Points.class, "Divergence").x())
                .isNotEmpty()
                .containsExactly(IntStream.range(0, draws.length)
                        .filter(i -> divergent[i] == 1)
                        .mapToDouble(i -> draws[i])
                        .toArray());
    }

    @Test
    void dataThatCannotBeCheckedAreNamedAndHaveAPartInAProfile() throws IOException {
        String source = "model { m ~ dunif(0, 1); p[1] <- m; p[2] <- 1 - m; n[1:2] ~ dmulti(p[], 10) }";
        Document document = report(source, "{'n': [3, 7]}", "'chains': 2, 'warmup': 20, 'draws': 20");
        assertThat(Reports.prose(document)).contains("neither shown nor checked here: n.");

        String job = "{'kind': 'profile', 'model': 'bugs', 'source': '%s', 'data': {'n': [3, 7]}, 'parameter': 'm',"
                + " 'from': 0.4, 'to': 0.5, 'points': 2}";
        RunFolder profile = Reports.run(dir.resolve("profile"), job.formatted(source));
        List<String> part = Reports.table(Report.document(profile), "Each part of the objective")
                .rows()
                .get(0);
        double rise = 3 * Math.log(0.4 / 0.5) + 7 * Math.log(0.6 / 0.5);
        assertThat(part).containsExactly("n", "0.4000 or less", Figures.fixed(rise, 2));
    }

    @Test
    void aModelWithoutDataHasOnlyItsPredictions() throws IOException {
        Document document = report("model { for (i in 1:5) { n[i] ~ dpois(i) } }", "{}", "'chains': 2, 'draws': 50");
        assertThat(document.sections().stream().map(Document.Section::id))
                .contains("stock", "summary")
                .doesNotContain("data", "priors");
    }
}
