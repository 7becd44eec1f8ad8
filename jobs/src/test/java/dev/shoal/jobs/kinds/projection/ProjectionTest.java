package dev.shoal.jobs.kinds.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.data.InputException;
import dev.shoal.jobs.JobDocument;
import dev.shoal.jobs.Jobs;
import dev.shoal.jobs.Pipeline;
import dev.shoal.jobs.StoredJob;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.core.Monitor;
import dev.shoal.jobs.core.RunsRequest;
import dev.shoal.jobs.export.Export;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.run.RunFolder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProjectionTest {
    private static final String BRIEF = "'sampler': {'seed': 7, 'chains': 4, 'warmup': 30, 'draws': 10}";

    @TempDir
    static Path dir;

    @BeforeAll
    static void fit() throws IOException {
        fit("base", "{'model': 'anchovy', 'seed': 1}");
        fit("brief", "{'model': 'anchovy', 'scenario': 'ricker', " + BRIEF + "}");
        fit("aspm", "{'model': 'aspm', " + BRIEF + "}");
    }

    private static void fit(String name, String job) throws IOException {
        Jobs.fit(Jobs.of(job), dir.resolve(name));
    }

    private static Job job(String members) {
        String text = ("{" + members + "}").replace('\'', '"');
        return JobDocument.read(Json.parse("The job", text.getBytes(StandardCharsets.UTF_8)), dir);
    }

    private static Projection project(String members) throws IOException {
        return Jobs.run(job(members), Projection.class);
    }

    private static List<CSVRecord> rows(String csv) throws IOException {
        return CSVFormat.DEFAULT
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(csv))
                .getRecords();
    }

    private static double number(CSVRecord row, String column) {
        return Double.parseDouble(row.get(column));
    }

    private static Export export(String run, Export.Format format, int n, boolean allowUnconverged) throws IOException {
        Export.Choice choice = new Export.Choice(List.of(), 1, n, allowUnconverged, Map.of());
        return Export.of(RunFolder.open(dir.resolve(run)), run, format, choice);
    }

    /** Each of the five risks within four standard errors of the difference. */
    private static void assertReferenceRisks(String scenario) throws IOException {
        Projection result = project("'runs': ['" + scenario + "'], 'procedure': 'constant-catch', 'replicates': 20000,"
                + " 'parameters': {'catch': '0:400:100'}, 'seed': 1");
        List<CSVRecord> expected = rows(Files.readString(Path.of("..", "reference", "anchovy", "risk.csv"))).stream()
                .filter(row -> row.get("scenario").equals(scenario))
                .toList();
        assertThat(expected).hasSize(5);
        for (int i = 0; i < 5; i++) {
            Map<String, Double> found = result.tradeOff().get(i).statistics();
            CSVRecord row = expected.get(i);
            assertThat(found.get("risk"))
                    .as("%s", row)
                    .isCloseTo(
                            number(row, "risk"),
                            within(4 * Math.hypot(number(row, "risk_mcse"), found.get("risk_mcse"))));
            // The reference has one decimal place, and an error no larger than this one.
            assertThat(found.get("mean_catch"))
                    .as("%s", row)
                    .isCloseTo(
                            number(row, "mean_catch_taken_kt"),
                            within(0.05 + 4 * Math.sqrt(2) * found.get("mean_catch_mcse")));
            assertThat(found.get("risk_mcse")).isLessThan(0.01);
        }
        assertThat(result.statistics().get("no_catch_risk"))
                .isEqualTo(result.statistics().get("risk"));
    }

    @Test
    void theBaseCaseHasTheReferenceRisks() throws IOException {
        assertReferenceRisks("base");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"published", "free_residuals", "beverton_holt"})
    void theOtherScenariosHaveTheReferenceRisks(String scenario) throws IOException {
        fit(scenario, "{'model': 'anchovy', 'scenario': '" + scenario + "', 'seed': 1}");
        assertReferenceRisks(scenario);
    }

    @Test
    void aTuningIsKeptAndCanBeRunAgainElsewhere(@TempDir Path elsewhere) throws IOException {
        Job job = job("'kind': 'tune', 'runs': ['base'], 'procedure': 'constant-catch', 'parameter': 'catch',"
                + " 'risk': 0.1, 'replicates': 4000, 'seed': 3");
        Projection tuned = (Projection) Pipeline.run(Jobs.check(job), dir.resolve("tuned"), Monitor.NONE);
        // The reference has a risk of 0.101 at 100 kt, rising by 0.002 a kt; the risk's error here is 0.005.
        assertThat(tuned.value()).isCloseTo(100, within(11.0));
        assertThat(tuned.converged()).isTrue();
        assertThat(StoredJob.result(RunFolder.open(dir.resolve("tuned")))).contains(tuned);
        assertThat(Jobs.check(StoredJob.read(RunFolder.open(dir.resolve("tuned"))))
                        .job()
                        .kind())
                .isEqualTo("tune");

        Jobs.copy(dir.resolve("base"), elsewhere.resolve("base"));
        Jobs.copy(dir.resolve("tuned"), elsewhere.resolve("tuned"));
        Job again = JobDocument.read(elsewhere.resolve("tuned"));
        assertThat(((RunsRequest) again.request()).runs().get(0).path().normalize())
                .isEqualTo(elsewhere.resolve("base"));
        assertThat(Jobs.run(again.withSampler(Jobs.sampler("{'threads': 1, 'lanes': 1, 'seed': 3}")), Projection.class))
                .isEqualTo(tuned);
    }

    @Test
    void aRiskThatNoValueMeetsIsSaidToBeSo() throws IOException {
        Projection result = project("'kind': 'tune', 'runs': ['base'], 'procedure': 'constant-catch', 'seed': 1,"
                + " 'parameter': 'catch', 'risk': 0.1, 'replicates': 200, 'options': {'risk_fraction': 1}");
        assertThat(result.converged()).isFalse();
        assertThat(Json.write(result)).contains("\"value\": null");
        assertThat(Jobs.warning(result, "risk_not_met")).contains("No value of catch", "Even with no catch");
    }

    @Test
    void runsAreReportedEachAndPooled() throws IOException {
        String rule = "'procedure': 'two-stage', 'replicates': 300, 'seed': 2, 'allow_unconverged': true";
        Projection pooled = project("'runs': ['base', 'brief'], 'weights': [3, 1], " + rule);
        List<Map<String, Double>> each = pooled.tradeOff().get(0).byRun();
        assertThat(each.get(1)).isEqualTo(project("'runs': ['brief'], " + rule).statistics());
        assertThat(pooled.statistics().get("mean_catch"))
                .isCloseTo(
                        0.75 * each.get(0).get("mean_catch")
                                + 0.25 * each.get(1).get("mean_catch"),
                        within(1e-9));
        assertThat(pooled.converged()).isFalse();
        assertThat(Jobs.warning(pooled, "not_converged")).contains("brief");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'runs': ['brief'], 'procedure': 'islope' | has not converged",
                "'runs': ['base'], 'procedure': 'slope' | Did you mean 'islope'",
                "'runs': ['base'] | Name a procedure",
                "'kind': 'project', 'procedure': 'islope' | needs runs",
                "'runs': ['base'], 'procedure': 'islope', 'parameters': {'lamda': 1} | Did you mean 'lambda'",
                "'runs': ['base'], 'procedure': 'islope', 'options': {'survey': 'june'} | no survey 'june'",
                "'runs': ['base'], 'procedure': 'islope', 'years': 0 | years must be",
                "'runs': ['base'], 'procedure': 'islope', 'weights': [1, 2] | one positive number for each",
                "'runs': ['base'], 'procedure': 'islope', 'risk': 0.1 | kind tune",
                "'runs': ['base'], 'procedure': 'islope', 'model': 'aspm' | Unknown key 'model'",
                "'runs': ['aspm'], 'procedure': 'two-stage', 'allow_unconverged': true | survey of recruits",
                "'runs': ['base'], 'procedure': 'two-stage', 'options': {'survey': 'may'} | may is of recruits",
                "'runs': ['base', 'aspm'], 'procedure': 'islope', 'allow_unconverged': true | cannot be pooled",
                "'kind': 'tune', 'runs': ['base'], 'procedure': 'islope', 'parameter': 'x', 'risk': 10 | 10% as 0.1"
            })
    void refusesByName(String members, String message) {
        assertThatThrownBy(() -> Jobs.check(job(members)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void theOmpInputHasJointDrawsFromEveryChain() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        export("base", Export.Format.OMP, 32, false).writeTo(out);
        JsonNode input = Json.parse("The input", out.toByteArray());
        List<String> needed = List.of(
                "n[2006,1]",
                "n[2006,4]",
                "ssb_last",
                "k_nov",
                "k_rec",
                "a",
                "b",
                "carrying_capacity",
                "eps_last",
                "eta_last",
                "sigma_r",
                "s_cor",
                "ssb_reference_mean",
                "lambda_rec_sq");
        List<CSVRecord> all = rows(Jobs.csv(dir.resolve("base"), needed.toArray(String[]::new)));
        assertThat(input.get("draws")).hasSize(32);
        for (int i = 0; i < 32; i++) {
            JsonNode draw = input.get("draws").get(i);
            assertThat(draw.get(".chain").asInt()).isEqualTo(i / 2 + 1);
            CSVRecord row =
                    all.get(i / 2 * all.size() / 16 + draw.get(".iteration").asInt() - 1);
            needed.forEach(
                    name -> assertThat(draw.get(name).asDouble()).as(name).isEqualTo(number(row, name)));
            assertThat(draw.get("m_adult").asDouble()).isEqualTo(0.9);
        }
        JsonNode summary = input.get("variables")
                .valueStream()
                .filter(each -> each.get("variable").asText().equals("ssb_last"))
                .findFirst()
                .orElseThrow();
        assertThat(summary.get("unit").asText()).isEqualTo("kt");
        assertThat(summary.get("mean").asDouble())
                .isCloseTo(
                        input.get("draws")
                                        .valueStream()
                                        .mapToDouble(d -> d.get("ssb_last").asDouble())
                                        .sum()
                                / 32,
                        within(1e-9));
        assertThat(input.at("/job/sampler/seed").asInt()).isEqualTo(1);
        assertThatThrownBy(() -> export("brief", Export.Format.OMP, 5, false)).hasMessageContaining("not converged");
        assertThatThrownBy(() -> export("brief", Export.Format.OMP, 41, true)).hasMessageContaining("from 1 to 40");
    }

    @Test
    void theArraysForOpenMseRebuildTheFitsBiomass(@TempDir Path out) throws IOException {
        int sims = 3;
        export("aspm", Export.Format.FLQUANT, sims, true).writeTo(out);
        List<CSVRecord> grid = rows(Files.readString(out.resolve("assess2om_arrays.csv")));
        Map<String, Double> ssb = new HashMap<>();
        rows(Files.readString(out.resolve("ssb.csv")))
                .forEach(row -> ssb.put(row.get("year") + " " + row.get("iter"), number(row, "data")));
        int ages = (int) grid.stream().map(row -> row.get("age")).distinct().count();
        Map<String, Double> rebuilt = new HashMap<>();
        for (int i = 0; i < grid.size(); i++) {
            CSVRecord row = grid.get(i);
            assertThat(List.of(row.get("sim"), row.get("age")))
                    .containsExactly(i % sims + 1 + "", i / sims % ages + "");
            rebuilt.merge(
                    row.get("year") + " " + row.get("sim"),
                    number(row, "naa") * number(row, "waa") * number(row, "Mataa"),
                    Double::sum);
            int older = i + sims * (ages + 1);
            if (i / sims % ages < ages - 2 && older < grid.size()) {
                assertThat(number(grid.get(older), "naa"))
                        .isCloseTo(
                                number(row, "naa") * Math.exp(-number(row, "faa") - number(row, "Maa")),
                                withinPercentage(1e-7));
            }
        }
        assertThat(rebuilt).hasSizeGreaterThan(60);
        rebuilt.forEach((key, value) -> assertThat(value).isCloseTo(ssb.get(key), withinPercentage(1e-7)));
        assertThat(Files.readAllLines(out.resolve("n.csv")).get(0)).isEqualTo("year,age,iter,data,units");
    }
}
