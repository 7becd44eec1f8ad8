package dev.shoal.jobs.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.assessments.Models;
import dev.shoal.autodiff.Tape;
import dev.shoal.data.file.TableSource;
import dev.shoal.jobs.JobDocument;
import dev.shoal.jobs.Jobs;
import dev.shoal.jobs.StoredJob;
import dev.shoal.jobs.catalogue.Catalogue;
import dev.shoal.jobs.catalogue.Template;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.core.Plan;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.model.BundledStock;
import dev.shoal.model.Posterior;
import dev.shoal.model.Settings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The bundled stock and a user's own never mix unasked. */
class StockTest {
    private static final BundledStock BUNDLED = new BundledStock(Models.named("anchovy"));

    @TempDir
    Path dir;

    private static Job job(String key, List<String> tables, String more) {
        ObjectNode job = (ObjectNode) Json.parse(
                "", ("{\"model\": \"anchovy\"" + more.replace('\'', '"') + "}").getBytes(StandardCharsets.UTF_8));
        tables.forEach(name ->
                job.withObjectProperty(key).put(name, BUNDLED.tables().get(name.toLowerCase(Locale.ROOT))));
        return JobDocument.read(job);
    }

    private static ScenarioChoice scenario(Job job) {
        return Jobs.check(job).job().problem().orElseThrow().scenarios().get(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"data", "tables"})
    void aWholeSetOfTablesTakesNoScenario(String key) {
        Job job = job(key, List.copyOf(BUNDLED.tables().keySet()), "");
        assertThat(scenario(job).name()).isNull();
        assertThat(scenario(job).settings().options())
                .containsEntry("sigma_p_floor", "0.2")
                .doesNotContainKey("reference_last_year");
        assertThat(Jobs.notices(job)).isEmpty();
    }

    @Test
    void dataBorrowsNoTable() {
        assertThatThrownBy(() -> Jobs.check(job("data", List.of("catch"), "")))
                .hasMessageContainingAll("'weights'", "missing");
        Plan<?> plan = Jobs.check(job("data", List.of("catch", "weights", "november_survey", "recruit_survey"), ""));
        assertThat(plan.job().problem().orElseThrow().source().tables()).doesNotContainKey("proportions");
    }

    @Test
    void aScenarioThatIsAskedForIsAppliedAndSpeltOut() {
        Job job = job("data", List.copyOf(BUNDLED.tables().keySet()), ", 'scenario': 'm_low'");
        assertThat(scenario(job).settings().options()).containsEntry("m_adult", "0.6");
        assertThat(Jobs.notices(job)).singleElement().asString().contains("m_adult=0.6", "reference_last_year=1999");
    }

    @Test
    void aWhatIfKeepsTheMainScenarioAndNamesWhatIsStillBundled() {
        Job job = job("tables", List.of("Catch"), "");
        assertThat(scenario(job).name()).isEqualTo("base");
        assertThat(Jobs.notices(job))
                .singleElement()
                .asString()
                .endsWith("weights, november_survey, recruit_survey, proportions.");
        assertThat(Jobs.check(job).job().stock()).endsWith("with the user's catch");
    }

    @Test
    void catchAndIndexTogetherAreAnotherStock() {
        assertThatThrownBy(() -> Jobs.check(job("tables", List.of("catch", "november_survey"), "")))
                .hasMessageContainingAll("another stock", "weights");
        for (String model : List.of("aspm", "round-herring", "round-herring-subcohort")) {
            String index = model.equals("aspm") ? "index" : "surveys";
            assertThatThrownBy(() ->
                            Jobs.check(Jobs.of("{'model': '%s', 'tables': {'catch': '', '%s': ''}}", model, index)))
                    .hasMessageContaining("another stock");
        }
    }

    @Test
    void rowObjectsAreTheSameTableAsText() {
        Job job = Jobs.of("{'model': 'anchovy', 'tables': {'proportions': [{'year': 1990, 'proportion_age1': 0.5},"
                + " {'year': '1991', 'proportion_age1': 6e-1}, {'proportion_age1': 0.7, 'year': 1992.0},"
                + " {'year': 1993, 'proportion_age1': null}]}}");
        Job text = Jobs.of("{'model': 'anchovy', 'tables': {'proportions':"
                + " 'year,proportion_age1\\n1990,0.5\\n1991,0.6\\n1992,0.7\\n1993,'}}");
        assertThat(Jobs.check(job).tables()).isEqualTo(Jobs.check(text).tables());
    }

    @Test
    void aTableGivenSinglyReplacesTheFoldersOwn() throws IOException {
        Template.write("anchovy", null, dir, "");
        Files.writeString(dir.resolve("catch.csv"), "nonsense");
        Map<String, TableSource> mended = Map.of("catch", BUNDLED.sources().get("catch"));
        List<String> notices = new ArrayList<>();
        Stock stock = new ProblemChoice(new BuiltInSource("anchovy", true, dir, mended, null), List.of(), Settings.NONE)
                .open(CheckContext.of(notices::add));
        assertThat(stock.tables().all())
                .isEqualTo(Jobs.check(Jobs.of("{'model': 'anchovy'}")).tables());
        assertThat(notices).singleElement().asString().contains("shoal run");
    }

    static List<String> models() {
        return Catalogue.list().models().stream().map(Catalogue.Entry::id).toList();
    }

    @ParameterizedTest
    @MethodSource("models")
    void anUntouchedTemplateIsTheBundledStock(String model) throws IOException {
        Template.write(model, null, dir, "");
        Plan<?> template = Jobs.check(JobDocument.read(dir.resolve(BuiltInSource.JOB_FILE)));
        Plan<?> bundled = Jobs.check(Jobs.of("{'model': '%s'}", model));
        assertThat(template.tables()).isEqualTo(bundled.tables());
        assertThat(template.job().problem().orElseThrow().scenarios().get(0).settings())
                .isEqualTo(
                        bundled.job().problem().orElseThrow().scenarios().get(0).settings());
    }

    @Test
    void settingsLeftInAnEditedTemplateAreNamed() throws IOException {
        Template.write("aspm", null, dir, "");
        Path job = dir.resolve(BuiltInSource.JOB_FILE);
        assertThat(Jobs.notices(JobDocument.read(job))).noneMatch(notice -> notice.contains("bundled"));
        Path catches = dir.resolve("catch.csv");
        Files.writeString(catches, Files.readString(catches).replaceAll("(?m)^1990,.*", "1990,5"));
        Files.writeString(job, Files.readString(job).replace("2005", "2004"));
        assertThat(Jobs.notices(JobDocument.read(job)))
                .filteredOn(notice -> notice.contains("bundled"))
                .singleElement()
                .asString()
                .contains("k_sp=uniform(1000,60000)", "rec_first_year=1985")
                .doesNotContain("rec_last_year");
    }

    @Test
    void aTemplateReplacesNoFile() throws IOException {
        Files.writeString(dir.resolve("weights.csv"), "mine");
        assertThatThrownBy(() -> Template.write("anchovy", null, dir, ""))
                .hasMessageContaining("already has weights.csv");
        assertThat(dir.resolve("weights.csv")).hasContent("mine");
        assertThat(dir.resolve("catch.csv")).doesNotExist();
    }

    /** A resumed run builds its density from run.json, and must get the very same one. */
    @ParameterizedTest
    @MethodSource("models")
    void aRunFolderGivesBackItsProblem(String model) throws IOException {
        Job asked = Jobs.of("{'model': '%s', 'seed': 1}", model);
        Plan<?> plan = Jobs.check(asked);
        Job stored = StoredJob.read(RunFolder.create(dir, plan));
        assertThat(Jobs.check(stored).job().problem().orElseThrow().scenarios())
                .isEqualTo(plan.job().problem().orElseThrow().scenarios());
        assertThat(stored.sampler()).isEqualTo(plan.job().sampler());
        assertThat(Jobs.check(stored).tables()).isEqualTo(plan.tables());
        if (asked.samples()) {
            assertThat(densityAtStart(stored)).containsExactly(densityAtStart(asked));
        }
    }

    private static double[] densityAtStart(Job job) {
        Posterior posterior = Jobs.problem(job).problem().posterior();
        return Tape.withGradient(posterior.coordinates(), posterior.logDensity())
                .evaluate(IntStream.range(0, posterior.start().size())
                        .mapToDouble(i -> posterior.start().get(i)
                                + 0.1 * posterior.spread().get(i))
                        .toArray());
    }
}
