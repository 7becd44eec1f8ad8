package dev.shoal.report;

import static dev.shoal.report.Reports.BRIEF;
import static dev.shoal.report.Reports.figure;
import static dev.shoal.report.Reports.layer;
import static dev.shoal.report.Reports.layers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.shoal.jobs.StoredJob;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.kinds.compare.ModeComparison;
import dev.shoal.jobs.kinds.mode.ModeSummary;
import dev.shoal.jobs.kinds.retro.Retrospective;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Document;
import dev.shoal.report.document.Layer;
import dev.shoal.report.document.Panel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every model and every kind of job has a report. */
class KindsTest {
    @TempDir
    Path dir;

    private RunFolder run;

    private Document report(String job) throws IOException {
        run = Reports.run(dir.resolve("run"), job);
        Document document = Report.document(run);
        Reports.assertWellFormed(document);
        Reports.assertHoldsItsSummary(document, StoredJob.result(run).orElseThrow());
        return document;
    }

    @ParameterizedTest
    @ValueSource(strings = {"anchovy", "aspm", "round-herring", "round-herring-subcohort", "survey-calibration"})
    void aFitOfEachModel(String model) throws IOException {
        Document document = report("{'model': '" + model
                + "', 'sampler': {'algorithm': 'adaptive-mh', 'seed': 1,"
                + " 'chains': 2, 'warmup': 50, 'draws': 20, 'thin': 1}}");
        assertThat(document.sections().stream().map(Document.Section::id))
                .containsExactly("status", "stock", "data", "priors", "sampling", "summary", "inputs");
    }

    @Test
    void aModeHasLinesWithoutBands() throws IOException {
        Document document = report("{'kind': 'mode', 'model': 'anchovy'}");
        ModeSummary mode = run.result(ModeSummary.class).orElseThrow();
        Panel panel = figure(document, "Spawning biomass").panels().get(0);
        assertThat(layers(panel, Layer.Band.class)).isEmpty();
        Layer.Line line = layers(panel, Layer.Line.class).get(0);
        assertThat(line.y()[5]).isCloseTo(mode.derived().get("ssb[" + (int) line.x()[5] + "]"), withinPercentage(1e-8));
        assertThat(Reports.prose(document)).contains("That is not below").doesNotContain("The chance");
    }

    @Test
    void anEvaluationClaimsNoEstimate() throws IOException {
        ModeSummary mode = Reports.run(dir.resolve("mode"), "{'kind': 'mode', 'model': 'anchovy'}")
                .result(ModeSummary.class)
                .orElseThrow();
        Document document = report("{'kind': 'eval', 'model': 'anchovy', 'at': " + Json.write(mode.parameters()) + "}");
        assertThat(document.verdict().headline()).isEqualTo("Nothing was estimated");
        assertThat(document.verdict().evidence()).contains(Figures.fixed(mode.objective(), 3));
    }

    @Test
    void modesAreOverlaid() throws IOException {
        Document document = report("{'kind': 'compare', 'model': 'anchovy', 'scenarios': ['base', 'm_low']}");
        Panel panel = figure(document, "The scenarios overlaid").panels().get(0);
        for (ModeSummary mode : (run.result(ModeComparison.class).orElseThrow()).scenarios()) {
            Layer.Line line = layer(panel, Layer.Line.class, mode.scenario());
            assertThat(line.y()[0])
                    .isCloseTo(mode.derived().get("ssb[" + (int) line.x()[0] + "]"), withinPercentage(1e-8));
        }
        assertThat(Reports.table(document, "Settings that differ from those of base")
                        .rows()
                        .get(0)
                        .get(1))
                .contains("m_adult = ")
                .doesNotContain("k_nov");
    }

    @Test
    void posteriorsAreOverlaidAndThoseInDoubtAreMarked() throws IOException {
        Document document =
                report("{'kind': 'compare', 'posterior': true, 'model': 'anchovy', 'scenarios': ['base', 'ricker'], "
                        + BRIEF + "}");
        Layer.Line line = layer(
                figure(document, "The scenarios overlaid").panels().get(0), Layer.Line.class, "ricker (not converged)");
        double[] draws = Reports.exported(run.scenario("ricker"), "ssb[" + (int) line.x()[3] + "]");
        assertThat(line.y()[3]).isCloseTo(Reports.quantile(draws, 50), withinPercentage(1e-8));
        assertThat(document.verdict().headline()).isEqualTo("Not converged: 2 of 2 scenarios");
        assertThat(Reports.table(document, "Stock status").rows())
                .allMatch(row -> row.get(1).equals("-"));
        assertThat(Reports.table(document, "Leave-one-out cross-validation").rows())
                .hasSize(2);
    }

    @Test
    void theEndsOfThePeelsAverageToMohnsRho() throws IOException {
        Document document = report("{'kind': 'retro', 'peels': 2, 'model': 'surplus-production', " + BRIEF + "}");
        List<Layer.Points> ends =
                layers(figure(document, "Biomass (not converged)").panels().get(1), Layer.Points.class);
        assertThat(ends).hasSize(2);
        assertThat(ends.stream().mapToDouble(end -> end.y()[0]).average().orElseThrow())
                .isCloseTo(
                        (run.result(Retrospective.class).orElseThrow())
                                .mohnRho()
                                .get("biomass"),
                        within(1e-12));
    }

    @Test
    void eachLineOfAProfileRisesFromZero() throws IOException {
        Document document = report("{'kind': 'profile', 'parameter': 'k_nov', 'points': 5, 'model': 'anchovy'}");
        assertThat(layers(figure(document, "Profile over k_nov").panels().get(0), Layer.Line.class))
                .hasSizeGreaterThan(3)
                .allSatisfy(line -> assertThat(DoubleStream.of(line.y()).min().orElseThrow())
                        .isCloseTo(0, within(1e-6)));
    }

    @Test
    void aBootstrapIsDrawnInItsUnit() throws IOException {
        Document document = report("{'kind': 'survey-index', 'seed': 1}");
        Panel panel = figure(document, "Vectors in the bootstrap").panels().stream()
                .filter(each -> each.title().equals("n[nea,age]"))
                .findFirst()
                .orElseThrow();
        assertThat(panel.y().label()).isEqualTo("millions");
        assertThat(panel.x().label()).isEqualTo("age");
        assertThat(layers(panel, Layer.Points.class).get(0).x()).startsWith(5, 6);
        assertThat(Reports.table(document, "Estimates").rows().get(0)).contains("n_total", "millions");
    }

    @Test
    void aModelsOwnProjectionNamesItsCatch() throws IOException {
        Document document = report(
                "{'kind': 'mode', 'model': 'aspm', 'scenario': 'SC1a', 'options':" + " {'projection_catch_t': 150}}");
        assertThat(figure(document, "Spawning biomass").caption()).contains("with a catch of 150 t a year");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"{'kind': 'survey-bias', 'seed': 1}", "{'kind': 'reproduce', 'model': 'survey-calibration'}"})
    void theRestAreTables(String job) throws IOException {
        Document document = report(job);
        assertThat(Reports.titles(document)).isEmpty();
        assertThat(document.sections().get(0).blocks()).isNotEmpty().allMatch(Block.Table.class::isInstance);
    }
}
