package dev.shoal.jobs.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shoal.chains.DrawStore;
import dev.shoal.chains.Draws;
import dev.shoal.data.InputException;
import dev.shoal.jobs.Jobs;
import dev.shoal.jobs.Pipeline;
import dev.shoal.jobs.StoredJob;
import dev.shoal.jobs.core.Monitor;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.jobs.kinds.fit.FittedRun;
import dev.shoal.jobs.reference.ReferenceChecks;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The fits that release 0.1.0 stored, one for every model and sampler. */
class ReleasedRunsTest {
    private static final Path REFERENCE = Path.of("../reference");
    private static final int STORED_DRAWS = 8;

    private static final Map<String, String> POSTERIORS = Map.of(
            "anchovy", "anchovy/posterior-free_residuals.csv",
            "aspm", "aspm/posterior-SC4d.csv",
            "bugs", "bugs/production-truncated/jags.csv",
            "round-herring", "round-herring/posterior-rh0.csv",
            "round-herring-subcohort", "round-herring-subcohort/posterior-base.csv",
            "surplus-production", "surplus-production/posterior-schaefer.csv",
            "survey-calibration", "survey-calibration/posterior-power.csv");

    @TempDir
    Path dir;

    static Stream<String> fits() {
        return POSTERIORS.keySet().stream()
                .sorted()
                .flatMap(model -> Stream.of(".nuts", ".gibbs", ".adaptive-mh").map(model::concat));
    }

    static Stream<String> quickFits() {
        return fits().filter(fit -> fit.endsWith(".nuts") || fit.startsWith("survey-calibration"));
    }

    static Stream<String> slowFits() {
        return fits().filter(fit -> quickFits().noneMatch(fit::equals));
    }

    private Path unpack(String fit) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(REFERENCE.resolve("releases/0.1.0/runs.zip"))) {
            return Jobs.copy(zip.getPath(fit), dir.resolve(fit));
        }
    }

    private static FitSummary resume(Path run, String changes) throws IOException {
        return (FitSummary) Pipeline.resume(RunFolder.open(run), Jobs.sampler(changes), Monitor.NONE);
    }

    @ParameterizedTest
    @MethodSource("fits")
    void itsDrawsGiveTheSameSummaryAndCanBeAddedTo(String fit) throws IOException {
        Path run = unpack(fit);
        FitSummary then = RunFolder.open(run).result(FitSummary.class).orElseThrow();
        FitSummary today = FittedRun.open(RunFolder.open(run)).summary(List.of());
        assertThat(today)
                .usingRecursiveComparison()
                .ignoringFields("warnings")
                .withEqualsForType((a, b) -> a.equals(b) || Math.abs(a - b) <= 1e-9 * (1 + Math.abs(b)), Double.class)
                .isEqualTo(then);
        assertThat(Jobs.codes(today)).containsAll(Jobs.codes(then));

        List<String> firstChain = Jobs.csv(run).lines().limit(1 + STORED_DRAWS).toList();
        assertThat(resume(run, "{'draws': 9}").sampler().draws()).isEqualTo(9);
        assertThat(Jobs.csv(run).lines().limit(1 + STORED_DRAWS)).isEqualTo(firstChain);
    }

    @ParameterizedTest
    @MethodSource("quickFits")
    void itResumesToTheRightPosterior(String fit) throws IOException {
        assertResumes(unpack(fit));
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("slowFits")
    void soDoTheSlowerSamplers(String fit) throws IOException {
        assertResumes(unpack(fit));
    }

    private static FitSummary assertResumes(Path run) throws IOException {
        FitSummary whole = resume(run, "{'target_ess': 1000}");
        assertThat(whole.converged()).as("converged, with %s", whole.warnings()).isTrue();
        ReferenceChecks.assertDraws(run, REFERENCE.resolve(POSTERIORS.get(whole.model())));
        return whole;
    }

    /** Adds 1 to a column of the stored draws, as if another version had computed it. */
    private void alter(Path run, String column) throws IOException {
        Path altered = dir.resolve("altered");
        try (DrawStore from = DrawStore.openToRead(run)) {
            Draws draws = from.draws();
            int[] all = IntStream.range(0, draws.variables().size()).toArray();
            double[][][] values = new double[draws.chains()][][];
            for (int each = 0; each < values.length; each++) {
                int chain = each;
                draws.read(
                        chain,
                        all,
                        block -> values[chain] =
                                Stream.of(block).map(double[]::clone).toArray(double[][]::new));
                double[] changed = values[chain][draws.variables().indexOf(column)];
                Arrays.setAll(changed, draw -> changed[draw] + 1);
            }
            try (DrawStore to = DrawStore.create(altered, draws.variables(), draws.chains())) {
                to.append(values, from.samplerState().orElseThrow());
            }
        }
        for (String file : List.of("checkpoint", "segments/000001.seg")) {
            Files.copy(altered.resolve(file), run.resolve(file), StandardCopyOption.REPLACE_EXISTING);
        }
    }

    @ParameterizedTest
    @MethodSource("fitsWithChosenCoordinates")
    void otherCoordinatesMeanANewWarmupAndANotice(String fit) throws IOException {
        Path run = unpack(fit);
        alter(run, "lp__");
        List<String> firstChain = Jobs.csv(run).lines().limit(1 + STORED_DRAWS).toList();

        FitSummary whole = assertResumes(run);

        assertThat(Jobs.warning(whole, "restarted")).contains("first 8 draws", "are kept");
        assertThat(Jobs.csv(run).lines().limit(1 + STORED_DRAWS)).isEqualTo(firstChain);
    }

    static List<String> fitsWithChosenCoordinates() {
        return List.of("bugs.nuts", "surplus-production.nuts");
    }

    @Test
    void otherHeadlinesAreRefusedAndNothingIsLost() throws IOException {
        Path run = unpack("aspm.nuts");
        alter(run, "msy");
        String manifest = Files.readString(run.resolve("run.json"));

        assertThatThrownBy(() -> resume(run, "{'draws': 9}"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("do not fit its model");

        assertThat(run.resolve("run.json")).hasContent(manifest);
        assertThat(StoredJob.result(RunFolder.open(run))).isPresent();
    }
}
