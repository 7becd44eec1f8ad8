package dev.shoal.report;

import static dev.shoal.report.Reports.exported;
import static dev.shoal.report.Reports.figure;
import static dev.shoal.report.Reports.layer;
import static dev.shoal.report.Reports.layers;
import static dev.shoal.report.Reports.quantile;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.shoal.data.InputException;
import dev.shoal.jobs.JobDocument;
import dev.shoal.jobs.Pipeline;
import dev.shoal.jobs.core.Activity;
import dev.shoal.jobs.core.Monitor;
import dev.shoal.jobs.kinds.projection.Projection;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.jobs.source.CheckContext;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Document;
import dev.shoal.report.document.Layer;
import dev.shoal.report.document.Panel;
import dev.shoal.report.document.Verdict;
import dev.shoal.report.html.DocumentJson;
import dev.shoal.report.html.HtmlFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A default fit's report, and those of projections from it, against the draws that a user can download. */
class FitReportTest {
    @TempDir
    static Path dir;

    private static RunFolder run;
    private static Document document;

    @BeforeAll
    static void fit() throws IOException {
        run = Reports.run(dir.resolve("fit"), "{'model': 'surplus-production', 'seed': 1}");
        document = Report.document(run);
    }

    @Test
    void theBandIsTheQuantilesOfTheDraws() throws IOException {
        Panel panel = figure(document, "Biomass").panels().get(0);
        Layer.Band band = layer(panel, Layer.Band.class, "90% interval");
        Layer.Line median = layer(panel, Layer.Line.class, "Median");
        assertThat(panel.y().label()).isEqualTo("Biomass (t)");
        for (int i : new int[] {0, 11, band.x().length - 1}) {
            double[] draws = exported(run, "biomass[" + (int) band.x()[i] + "]");
            assertThat(band.low()[i]).isCloseTo(quantile(draws, 5), withinPercentage(1e-8));
            assertThat(median.y()[i]).isCloseTo(quantile(draws, 50), withinPercentage(1e-8));
            assertThat(band.high()[i]).isCloseTo(quantile(draws, 95), withinPercentage(1e-8));
        }
    }

    @Test
    void theKobeSharesAreCountedFromTheDraws() throws IOException {
        double[] b = exported(run, "b_over_b_msy[2010]");
        double[] f = exported(run, "f_over_f_msy[2010]");
        List<Layer.Quadrant> quadrants =
                layers(figure(document, "Kobe plot").panels().get(0), Layer.Quadrant.class);
        assertThat(quadrants).hasSize(4);
        for (Layer.Quadrant quadrant : quadrants) {
            double percent = 100.0
                    * IntStream.range(0, b.length)
                            .filter(i -> (b[i] >= 1) == quadrant.right() && (f[i] > 1) == quadrant.top())
                            .count()
                    / b.length;
            String chance = percent < 1 ? "under 1%" : percent > 99 ? "over 99%" : Math.round(percent) + "%";
            assertThat(quadrant.label())
                    .containsExactly(
                            quadrant.right() ? "Not overfished," : "Overfished,",
                            quadrant.top() ? "overfishing" : "no overfishing",
                            "Chance: " + chance);
        }
    }

    @Test
    void theStatusIsToldInWords() throws IOException {
        assertThat(document.verdict().headline()).startsWith("The chains have converged");
        Matcher sentence = Pattern.compile("MSY is (\\d+) t \\(90% interval ([\\d.]+) to (\\d+)\\)")
                .matcher(Reports.prose(document));
        assertThat(sentence.find()).as(Reports.prose(document)).isTrue();
        double[] msy = exported(run, "msy");
        List<Integer> percents = List.of(50, 5, 95);
        for (int i = 0; i < percents.size(); i++) {
            // Three digits.
            assertThat(Double.parseDouble(sentence.group(i + 1)))
                    .isCloseTo(quantile(msy, percents.get(i)), withinPercentage(0.5));
        }
    }

    @Test
    void aTraceIsOfItsChainsOwnDraws() throws IOException {
        Panel panel = figure(document, "Traces").panels().get(0);
        double[] draws = exported(run, panel.title());
        List<Layer.Line> chains = layers(panel, Layer.Line.class);
        assertThat(chains).hasSize(16);
        Layer.Line fourth = chains.get(3);
        assertThat(fourth.y())
                .containsExactly(DoubleStream.of(fourth.x())
                        .map(draw -> draws[3 * draws.length / 16 + (int) draw - 1])
                        .toArray());
    }

    @Test
    void theInputsInTheReportRepeatTheRun(@TempDir Path elsewhere) throws IOException {
        Files.createDirectory(elsewhere.resolve("tables"));
        for (Block.Code file : Reports.blocks(document, Block.Code.class)) {
            if (file.folded()) {
                Files.writeString(elsewhere.resolve(file.title()), file.text());
            }
        }
        Path again = elsewhere.resolve("again");
        Pipeline.run(
                Pipeline.check(JobDocument.read(elsewhere.resolve("job.json")), CheckContext.SILENT),
                again,
                Monitor.NONE);
        assertThat(exported(RunFolder.open(again), "k")).containsExactly(exported(run, "k"));
    }

    @Test
    void theFileIsSmallAndAlwaysTheSame() throws IOException {
        Reports.assertWellFormed(document);
        String page = Report.of(run).html();
        assertThat(page.length()).isLessThan(1_500_000);
        assertThat(page).isEqualTo(HtmlFile.write(document)).doesNotContain(dir.toString());
    }

    @Test
    void anUnconvergedFitStatesNoStatus() throws IOException {
        RunFolder brief = Reports.run(dir.resolve("brief"), "{'model': 'surplus-production', " + Reports.BRIEF + "}");
        Document doubtful = Report.document(brief);
        assertThat(Report.of(brief).converged()).isFalse();
        assertThat(doubtful.verdict().headline()).startsWith("Not converged");
        assertThat(Reports.prose(doubtful)).contains("No status is given").doesNotContain("chance");
        assertThat(DocumentJson.write(doubtful)).doesNotContain("Chance:");
        assertThat(Reports.titles(doubtful)).contains("Biomass (not converged)", "Kobe plot (not converged)", "Traces");

        Document future = Report.document(Reports.run(
                dir.resolve("hasty"),
                "{'kind': 'project', 'runs': ['brief'], 'procedure': 'constant-catch',"
                        + " 'parameters': {'catch': 100}, 'replicates': 50, 'allow_unconverged': true}"));
        assertThat(future.verdict().tone()).isEqualTo(Verdict.Tone.BAD);
        assertThat(Reports.prose(future)).contains("No outlook is given").doesNotContain("chance");
        assertThat(Reports.titles(future)).allMatch(title -> title.endsWith("(not converged)"));
    }

    @Test
    void aStoppedFitIsReportedAsItStands() throws IOException {
        Path late = stopped("late", activity -> activity.stage().equals("sampling"));
        Verdict verdict = Report.document(RunFolder.open(late)).verdict();
        assertThat(verdict.tone()).isEqualTo(Verdict.Tone.BAD);
        assertThat(verdict.warnings().get(0).message()).contains("stopped before its end");

        Path early = stopped("early", activity -> activity.stage().equals("warmup"));
        assertThatThrownBy(() -> Report.of(RunFolder.open(early)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no draws yet");
    }

    private static Path stopped(String name, Predicate<Activity> when) {
        AtomicBoolean reached = new AtomicBoolean();
        Monitor monitor = new Monitor() {
            @Override
            public void progress(Activity activity) {
                reached.compareAndSet(false, when.test(activity));
            }

            @Override
            public boolean cancelled() {
                return reached.get()
                        && (name.equals("early") || Files.exists(dir.resolve(name + "/segments/000001.seg")));
            }
        };
        String job = "{'model': 'surplus-production', 'sampler': {'seed': 1, 'chains': 2, 'target_ess': 50000}}";
        assertThatThrownBy(() -> Reports.run(dir.resolve(name), job, monitor))
                .isInstanceOf(CancellationException.class);
        return dir.resolve(name);
    }

    @Test
    void aProjectionHasItsFanAndThreshold() throws IOException {
        RunFolder folder = Reports.run(
                dir.resolve("project"),
                "{'kind': 'project', 'runs': ['fit'], 'procedure': 'constant-catch',"
                        + " 'parameters': {'catch': [600, 200]}, 'replicates': 200, 'seed': 1}");
        Projection result = folder.result(Projection.class).orElseThrow();
        Document future = Report.document(folder);
        Reports.assertWellFormed(future);
        Reports.assertHoldsItsSummary(future, result);
        Panel biomass = figure(future, "Biomass").panels().get(0);
        assertThat(DoubleStream.of(layer(biomass, Layer.Band.class, "90% of futures")
                                .low())
                        .boxed())
                .isEqualTo(result.trajectories().series().get("biomass").q5());
        assertThat(layer(biomass, Layer.Rule.class, "Risk threshold").at())
                .isEqualTo(result.statistics().get("threshold"));
        Layer.Labels labels = layers(figure(future, "The trade-off").panels().get(0), Layer.Labels.class)
                .get(0);
        assertThat(labels.text()).containsExactly("catch = 600 t", "catch = 200 t", "no catch");
        assertThat(labels.y()[0]).isEqualTo(result.statistics().get("risk")).isGreaterThan(labels.y()[1]);
        assertThat(future.sections().get(0).title()).isEqualTo("Catch against risk");
        List<Panel> catches = figure(future, "Catch under each candidate").panels();
        assertThat(catches)
                .extracting(Panel::title)
                .containsExactly("constant-catch (catch = 600 t)", "constant-catch (catch = 200 t)");
        assertThat(catches)
                .extracting(panel -> layer(panel, Layer.Line.class, "Median").y()[0])
                .containsExactly(600.0, 200.0);
        assertThat(Reports.prose(future))
                .contains("Among the 2 candidates it runs from " + Figures.fixed(100 * labels.y()[1], 1));
    }

    @Test
    void aTuningLeadsWithItsValue() throws IOException {
        Document tuned = Report.document(Reports.run(
                dir.resolve("tune"),
                "{'kind': 'tune', 'runs': ['fit'], 'procedure': 'constant-catch',"
                        + " 'parameter': 'catch', 'risk': 0.2, 'replicates': 200, 'seed': 1}"));
        Reports.assertWellFormed(tuned);
        assertThat(tuned.verdict().headline()).matches("catch = [\\d.]+ t meets a risk of 20.0%.*");
        assertThat(layer(figure(tuned, "The trade-off").panels().get(0), Layer.Rule.class, "Target of 20%")
                        .at())
                .isEqualTo(0.2);
    }
}
