package dev.shoal.jobs.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.shoal.chains.DrawStore;
import dev.shoal.jobs.Jobs;
import dev.shoal.jobs.Pipeline;
import dev.shoal.jobs.core.Monitor;
import dev.shoal.jobs.export.Export;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.sampler.ensemble.SamplerState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs of synthetic BUGS models whose checkpoints have format 2. Each has 2 chains of 4 draws. */
class StoredMetricsTest {
    private static final int STATES = 70;

    @TempDir
    Path dir;

    private Path stored(String form) throws IOException {
        return Jobs.copy(Path.of("src/test/resources/format-2-" + form), dir.resolve(form));
    }

    private static FitSummary resume(Path run) throws IOException {
        return (FitSummary) Pipeline.resume(RunFolder.open(run), Jobs.sampler("{'draws': 6}"), Monitor.NONE);
    }

    @ParameterizedTest
    @CsvSource({"sparse, SparseMetric", "low-rank, LowRankMetric"})
    void itResumesWithItsOwnMetric(String form, String type) throws IOException {
        Path run = stored(form);
        FitSummary fit = resume(run);
        assertThat(fit.sampler().draws()).isEqualTo(6);
        assertThat(Jobs.codes(fit)).doesNotContain("restarted");
        try (DrawStore store = DrawStore.openToRead(run)) {
            SamplerState state = SamplerState.fromBytes(store.samplerState().orElseThrow());
            assertThat(state.metric().getClass().getSimpleName()).isEqualTo(type);
        }
    }

    /** The prior has the covariance 0.99^|i - j|, and the last state is observed with a variance of 1. */
    @Test
    void aNormalChainIsSampledWithItsExactCovarianceAsTheInverseMass() throws IOException {
        Path model = stored("sparse").resolve("model.bug");
        String job = "{'model': 'bugs', 'source': {'path': '%s'}, 'data': {'y': 1}, %s}";
        Path run = dir.resolve("run");
        Jobs.fit(Jobs.of(job, model, Jobs.BRIEF), run);
        Export.Choice all = new Export.Choice(List.of(), 1, null, false, Map.of());
        Export.of(RunFolder.open(run), "run", Export.Format.STAN_CSV, all).writeTo(dir.resolve("chains"));
        List<String> lines = Files.readAllLines(dir.resolve("chains/bugs_1.csv"));
        assertThat(lines).contains("# metric = dense_e");
        int first = 1 + lines.indexOf("# Elements of inverse mass matrix:");
        for (int i = 0; i < STATES; i++) {
            int row = i;
            double[] expected = IntStream.range(0, STATES)
                    .mapToDouble(j ->
                            Math.pow(0.99, Math.abs(row - j)) - Math.pow(0.99, 2 * (STATES - 1) - row - j) / 2)
                    .toArray();
            assertThat(Arrays.stream(lines.get(first + i).substring(2).split(", "))
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .containsExactly(expected, within(1e-9));
        }
    }
}
