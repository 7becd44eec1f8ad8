package dev.shoal.jobs.export;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shoal.jobs.Jobs;
import dev.shoal.jobs.run.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code from_csv} of cmdstanpy 1.3.0 demands of a file, held against the export of each sampler's fit. */
class StanCsvTest {
    /** With fewer columns that end in "__", cmdstanpy asks for no step size and no mass matrix. */
    private static final int STATISTICS_OF_NUTS = 7;

    /** Its posterior variance is 0.1. */
    private static final String ONE_UNKNOWN = "model { a ~ dnorm(0, 1)  y ~ dnorm(a, 4)  z ~ dnorm(a, 5) }";

    @TempDir
    Path dir;

    @Test
    void aDenseMassMatrixFollowsTheStepSizeRowByRow() throws IOException {
        List<String> lines =
                export("model { a ~ dunif(-9, 9)  b ~ dunif(-9, 9)  y ~ dnorm(a + b, 100)  z ~ dnorm(a, 1) }", "nuts");
        assertThat(lines).contains("# metric = dense_e", "# max_depth = 10");
        List<String> block = adaptation(lines);
        assertThat(block).hasSize(5).element(2).isEqualTo("# Elements of inverse mass matrix:");
        double[] first = numbers(block.get(3));
        double[] second = numbers(block.get(4));
        assertThat(List.of(first.length, second.length)).containsOnly(2);
        assertThat(first[1]).isEqualTo(second[0]);
        // The data fix a + b ten times as closely as a.
        assertThat(first[1] / Math.sqrt(first[0] * second[1])).isBetween(-1.0, -0.95);
    }

    @Test
    void aDiagonalOneIsOneRow() throws IOException {
        List<String> lines = export(ONE_UNKNOWN, "nuts");
        assertThat(lines).contains("# metric = diag_e");
        List<String> block = adaptation(lines);
        assertThat(block).hasSize(4).element(2).isEqualTo("# Diagonal elements of inverse mass matrix:");
        assertThat(numbers(block.get(3))).hasSize(1);
        assertThat(numbers(block.get(3))[0]).isBetween(0.05, 0.2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gibbs", "adaptive-mh"})
    void aMetropolisSamplerIsAskedForNeither(String algorithm) throws IOException {
        List<String> lines = export(ONE_UNKNOWN, algorithm);
        assertThat(statistics(lines)).isLessThan(STATISTICS_OF_NUTS);
        assertThat(lines).contains("# algorithm = rwm").noneMatch(line -> line.contains("metric"));
    }

    /** The first chain's lines, once they have passed what is asked of every sampler. */
    private List<String> export(String source, String algorithm) throws IOException {
        String sampler = "{'algorithm': '" + algorithm + "', 'seed': 7, 'chains': 4, 'warmup': 200, 'draws': 10}";
        String data = "{'y': 0, 'z': 0}";
        Path run = dir.resolve("run");
        Jobs.fit(Jobs.of("{'model': 'bugs', 'source': '%s', 'data': %s, 'sampler': %s}", source, data, sampler), run);
        Export.Choice thinned = new Export.Choice(List.of(), 3, null, false, Map.of());
        Export.of(RunFolder.open(run), "run", Export.Format.STAN_CSV, thinned).writeTo(dir.resolve("chains"));
        List<String> lines = Files.readAllLines(dir.resolve("chains/bugs_1.csv"));
        assertThat(lines).contains("# model = bugs", "# method = sample", "# save_warmup = 0");
        assertThat(setting(lines, "num_warmup")).isEqualTo(200);
        // The draws are counted from the first row to the next comment, and two more lines must follow that.
        int rows = (int) Math.ceil(setting(lines, "num_samples") / setting(lines, "thin"));
        int timing = lines.size() - 3;
        assertThat(lines.subList(timing, lines.size())).allMatch(line -> line.startsWith("#"));
        assertThat(lines.subList(timing - rows, timing)).hasSize(4).noneMatch(line -> line.startsWith("#"));
        assertThat(lines.get(timing - rows - 1)).startsWith("#");
        assertThat(header(lines)).startsWith("lp__,");
        return lines;
    }

    /** The comments between the header and the draws. */
    private static List<String> adaptation(List<String> lines) {
        assertThat(statistics(lines)).isEqualTo(STATISTICS_OF_NUTS);
        List<String> block = lines.stream()
                .skip(lines.indexOf(header(lines)) + 1)
                .takeWhile(line -> line.startsWith("#"))
                .toList();
        assertThat(block.get(0)).isEqualTo("# Adaptation terminated");
        assertThat(setting(block.subList(1, 2), "Step size")).isPositive();
        return block;
    }

    private static String header(List<String> lines) {
        return lines.stream().filter(line -> !line.startsWith("#")).findFirst().orElseThrow();
    }

    private static long statistics(List<String> lines) {
        return Arrays.stream(header(lines).split(","))
                .filter(name -> name.endsWith("__"))
                .count();
    }

    private static double setting(List<String> lines, String name) {
        String start = "# " + name + " = ";
        return lines.stream()
                .filter(line -> line.startsWith(start))
                .mapToDouble(line -> Double.parseDouble(line.substring(start.length())))
                .findFirst()
                .orElseThrow();
    }

    private static double[] numbers(String comment) {
        return Arrays.stream(comment.substring(2).split(","))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
