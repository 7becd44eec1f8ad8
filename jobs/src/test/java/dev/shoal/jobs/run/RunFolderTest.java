package dev.shoal.jobs.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.chains.DrawStore;
import dev.shoal.chains.RunInUseException;
import dev.shoal.data.InputException;
import dev.shoal.jobs.JobDocument;
import dev.shoal.jobs.Jobs;
import dev.shoal.jobs.Pipeline;
import dev.shoal.jobs.StoredJob;
import dev.shoal.jobs.core.Activity;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.core.Monitor;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.jobs.kinds.fit.FittedRun;
import dev.shoal.jobs.result.Advice;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunFolderTest {
    private static final Job JOB = Jobs.of("{'model': 'anchovy', 'priors': {'k_prop': 'fixed(1)'}, %s}", Jobs.BRIEF);

    @TempDir
    static Path original;

    private static FitSummary summary;
    private static String draws;

    @TempDir
    Path dir;

    @BeforeAll
    static void fit() throws IOException {
        summary = Jobs.fit(JOB, original);
        draws = Jobs.csv(original);
    }

    private Path copy() throws IOException {
        return Jobs.copy(original, dir.resolve("moved"));
    }

    private static FitSummary resume(Path run, String changes) throws IOException {
        return (FitSummary) Pipeline.resume(RunFolder.open(run), Jobs.sampler(changes), Monitor.NONE);
    }

    private static Job with(String sampler) {
        return JOB.withSampler(Jobs.sampler(sampler).over(JOB.sampler()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'threads': 1}", "{'threads': 2, 'lanes': 1}", "{'threads': 3, 'lanes': 2}"})
    void threadsAndLanesChangeNoDraw(String machine) throws IOException {
        FitSummary fit = Jobs.fit(with(machine), dir);
        assertThat(fit.sampler().threads()).isEqualTo(Jobs.sampler(machine).threads());
        assertThat(Jobs.csv(dir)).isEqualTo(draws);
    }

    @Test
    void anotherSeedDoes() throws IOException {
        Jobs.fit(with("{'seed': 8}"), dir);
        assertThat(Jobs.csv(dir)).hasLineCount(201).isNotEqualTo(draws);
    }

    @Test
    void aMovedFolderCanBeSummarisedAndRunAgain() throws IOException {
        Path moved = copy();
        assertThat(FittedRun.open(RunFolder.open(moved)).summary(List.of())).isEqualTo(summary);
        assertThat(StoredJob.result(RunFolder.open(moved))).contains(summary);
        FitSummary again = Jobs.fit(JobDocument.read(moved.resolve("run.json")), dir.resolve("again"));
        assertThat(Jobs.csv(dir.resolve("again"))).isEqualTo(draws);
        assertThat(again.scenario()).isEqualTo("base");
        assertThat(again.stock()).isEqualTo(summary.stock());
    }

    @Test
    void anExtendedRunHasTheDrawsOfALongerOne() throws IOException {
        Jobs.fit(with("{'draws': 13}"), dir);
        assertThat(resume(dir, "{'draws': 40}").variables()).isEqualTo(summary.variables());
        assertThat(Jobs.csv(dir)).isEqualTo(draws);
        assertThat(StoredJob.read(RunFolder.open(dir)).sampler().draws()).isEqualTo(40);
    }

    @Test
    void aTargetTurnsTheStoppingRuleBackOn() throws IOException {
        assertThat(summary.converged()).isFalse();
        assertThat(Jobs.warning(summary, "not_converged")).contains("bulk ESS is");
        assertThat(summary.warnings().get(0).advice()).containsExactly(Advice.converge(1000));
        FitSummary longer = resume(copy(), "{'target_ess': 500}");
        assertThat(longer.sampler().ending()).isIn("converged", "diverging");
        assertThat(longer.sampler().draws()).isGreaterThan(40);
        assertThat(longer.diagnostics().targetEss()).isEqualTo(500);
        assertThat(longer.sampler().seconds()).isGreaterThan(summary.sampler().seconds());
    }

    @Test
    void resumingAFinishedRunChangesNothing() throws IOException {
        assertThat(resume(copy(), "{}")).isEqualTo(summary);
    }

    @ParameterizedTest
    @ValueSource(strings = {"warmup", "sampling"})
    void aCancelledRunResumesToTheSameDraws(String stage) throws IOException {
        AtomicBoolean reached = new AtomicBoolean();
        Monitor monitor = new Monitor() {
            @Override
            public void progress(Activity activity) {
                reached.compareAndSet(false, activity.stage().equals(stage));
            }

            @Override
            public boolean cancelled() {
                return reached.get();
            }
        };
        assertThatThrownBy(() -> Pipeline.run(Jobs.check(JOB), dir, monitor)).isInstanceOf(CancellationException.class);
        assertThat(StoredJob.result(RunFolder.open(dir))).isEmpty();
        assertThatThrownBy(() -> Jobs.csv(dir)).hasMessageContaining("no draws yet");
        resume(dir, "{}");
        assertThat(Jobs.csv(dir)).isEqualTo(draws);
    }

    @Test
    void aTimeLimitHoldsForOneRunAlone() throws IOException {
        FitSummary cut = Jobs.fit(
                Jobs.of("{'model': 'survey-calibration', 'sampler': {'seed': 1, 'target_ess': 5000,"
                        + " 'max_seconds': 1e-6}}"),
                dir);
        assertThat(Jobs.warning(cut, "not_converged")).contains("time limit");
        assertThat(resume(dir, "{}").converged()).isTrue();
    }

    @Test
    void whatCannotChangeIsRefusedAndLosesNothing() throws IOException {
        Path run = copy();
        assertThatThrownBy(() -> resume(run, "{'draws': 39}")).hasMessageContaining("already has 40");
        assertThatThrownBy(() -> resume(run, "{'seed': 1}")).hasMessageContaining("cannot change");
        assertThatThrownBy(() -> Jobs.fit(JOB, run)).hasMessageContaining("already holds a run");
        assertThatThrownBy(() -> Jobs.fit(JOB, dir)).hasMessageContaining("is not empty");
        assertThatThrownBy(() -> Jobs.fit(JOB, run.resolve("run.json"))).hasMessageContaining("in the way");
        try (DrawStore writer = DrawStore.openToAppend(run)) {
            assertThatThrownBy(() -> resume(run, "{'draws': 50}")).isInstanceOf(RunInUseException.class);
            assertThat(writer.draws().drawsPerChain()).isEqualTo(40);
        }
        assertThat(run.resolve("run.json")).hasSameBinaryContentAs(original.resolve("run.json"));
        assertThat(StoredJob.result(RunFolder.open(run))).contains(summary);
        assertThat(Jobs.csv(run)).isEqualTo(draws);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tables/catch.csv | 1990,           | 1990,1            | catch.csv has changed
            run.json         | "format": 1     | "format": 2       | a newer Shoal
            run.json         | "job"           | "work"            | lacks its format version or its job
            run.json         | "fixed(1)"      | "lognormal(0,1)"  | has changed since the run began
            """)
    void damageIsNamed(String file, String before, String after, String complaint) throws IOException {
        Path run = copy();
        Files.writeString(run.resolve(file), Files.readString(run.resolve(file)).replace(before, after));
        assertThatThrownBy(() -> Jobs.csv(run)).hasMessageContaining(complaint);
        assertThatThrownBy(() -> resume(run, "{}")).hasMessageContaining(complaint);
    }

    @Test
    void aCorruptDrawIsNeitherSummarisedNorExported() throws IOException {
        Path run = copy();
        Path segment = run.resolve("segments/000001.seg");
        byte[] bytes = Files.readAllBytes(segment);
        bytes[bytes.length / 2] ^= 1;
        Files.write(segment, bytes);
        assertThatThrownBy(() -> FittedRun.open(RunFolder.open(run)).summary(List.of()))
                .hasMessageContaining("000001.seg");
        assertThatThrownBy(() -> Jobs.export(run)).hasMessageContaining("000001.seg");
    }

    @Test
    void onlyParametersAndHeadlinesAreStored() throws IOException {
        try (DrawStore store = DrawStore.openToRead(original)) {
            assertThat(store.draws().variables())
                    .contains("k_nov", "ssb_last", "lp__")
                    .doesNotContain("ssb[2006]", "k_prop");
        }
        List<String> rows =
                Jobs.csv(original, "ssb[2006]", "ssb_last").lines().skip(1).toList();
        assertThat(rows)
                .hasSize(200)
                .allSatisfy(row -> assertThat(row.split(",")[3]).isEqualTo(row.split(",")[4]));
    }

    @Test
    void aFixedParameterIsAConstantWithNoDiagnostics() {
        JsonNode row = Json.parse(
                "", Json.write(summary.variable("k_prop").orElseThrow()).getBytes(StandardCharsets.UTF_8));
        assertThat(row.get("kind").asText()).isEqualTo("derived");
        assertThat(row.get("mean").asDouble()).isEqualTo(1);
        assertThat(row.get("rhat").isNull()).isTrue();
        assertThat(summary.variable("k_nov").orElseThrow().kind()).isEqualTo("parameter");
        assertThat(summary.priors()).containsEntry("k_prop", "fixed(1)");
    }

    @Test
    void chosenVariablesLeaveTheVerdictAlone() throws IOException {
        FittedRun run = FittedRun.open(RunFolder.open(original));
        FitSummary some = run.summary(List.of("n", "lp__"));
        assertThat(some.variables())
                .extracting(FitSummary.Variable::variable)
                .contains("n[2006,1]", "lp__")
                .doesNotContain("a");
        assertThat(some.diagnostics()).isEqualTo(summary.diagnostics());
        assertThatThrownBy(() -> run.summary(List.of("sbb")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("ssb");
    }

    /**
     * Users keep run folders for years, so this sample is never to be written again once its format has been released.
     * It is what this command wrote, less the empty lock files:
     *
     * <pre>
     * shoal fit survey-calibration --scenario constant_q --seed 1 --chains 2 --warmup 50 --draws 10 --out format-1
     * </pre>
     */
    @Test
    void aFolderOfFormat1OpensAndGoesOn() throws IOException {
        Path run = Jobs.copy(Path.of("src/test/resources/format-1"), dir.resolve("old"));
        FitSummary then = RunFolder.open(run).result(FitSummary.class).orElseThrow();
        FitSummary now = FittedRun.open(RunFolder.open(run)).summary(List.of());
        assertThat(now.sampler()).isEqualTo(then.sampler());
        assertThat(then.variables())
                .isNotEmpty()
                .allSatisfy(row -> assertThat(
                                now.variable(row.variable()).orElseThrow().q50())
                        .isCloseTo(row.q50(), withinPercentage(1e-7)));
        List<String> firstChain = Jobs.csv(run).lines().limit(11).toList();
        assertThat(resume(run, "{'draws': 20}").sampler().draws()).isEqualTo(20);
        assertThat(Jobs.csv(run).lines().limit(11)).isEqualTo(firstChain);
    }
}
