package dev.shoal.jobs.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.autodiff.Lanes;
import dev.shoal.autodiff.Tape;
import dev.shoal.jobs.Jobs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DerivationTest {
    private static final int DRAWS = 20_000;

    /** Gives a parameter back, and two variates. */
    private static Derivation derivation(long seed, int lanes) {
        Graph graph = new Graph();
        List<Expr> inputs = List.of(graph.input(), graph.input(), graph.input());
        return new Derivation(Tape.compile(inputs, inputs), seed, lanes);
    }

    private static double[][] ramp(int from, int to) {
        return new double[][] {IntStream.range(from, to).asDoubleStream().toArray()};
    }

    private static double meanProduct(double[] a, double[] b) {
        return IntStream.range(0, Math.min(a.length, b.length))
                .mapToDouble(i -> a[i] * b[i])
                .average()
                .orElseThrow();
    }

    @Test
    void aDrawsNoiseDependsOnNeitherBlocksNorLanes() {
        double[][] whole = derivation(1, 1).of(2, 0, 30, ramp(0, 30));
        double[][] part = derivation(1, Lanes.available()).of(2, 11, 19, ramp(11, 30));
        for (int output = 0; output < whole.length; output++) {
            assertThat(part[output]).containsExactly(Arrays.copyOfRange(whole[output], 11, 30));
        }
    }

    /** Seven checks at 4.5 standard errors, which chance fails once in 20,000 seeds. */
    @Test
    void theNoiseIsStandardNormalAndIndependent() {
        double[][] first = derivation(1, 1).of(0, 0, DRAWS, ramp(0, DRAWS));
        double[] z = first[1];
        double error = 4.5 / Math.sqrt(DRAWS);
        assertThat(Arrays.stream(z).average().orElseThrow()).isCloseTo(0, within(error));
        assertThat(meanProduct(z, z)).isCloseTo(1, within(Math.sqrt(2) * error));
        assertThat(Arrays.stream(z).filter(x -> Math.abs(x) > 1.96).count() / (double) DRAWS)
                .isCloseTo(0.05, within(Math.sqrt(0.05 * 0.95) * error));
        List<double[]> others = List.of(
                first[2],
                Arrays.copyOfRange(z, 1, DRAWS),
                derivation(1, 1).of(1, 0, DRAWS, ramp(0, DRAWS))[1],
                derivation(2, 1).of(0, 0, DRAWS, ramp(0, DRAWS))[1]);
        assertThat(others).allSatisfy(other -> assertThat(meanProduct(z, other)).isCloseTo(0, within(error)));
    }

    @Test
    void aStoredPredictionIsTheOneThatIsComputedLater(@TempDir Path dir) throws IOException {
        Jobs.fit(Jobs.of("{'model': 'survey-calibration', 'sampler': {'seed': 1, 'chains': 2, 'draws': 300}}"), dir);
        List<String> rows = Jobs.csv(dir, "log_stock_pred_total[1997]", "log_stock_pred")
                .lines()
                .toList();
        String[] header = rows.get(0).split(",(?![0-9])");
        assertThat(rows).hasSize(601);
        for (String row : rows.subList(1, rows.size())) {
            double[] cells =
                    Stream.of(row.split(",")).mapToDouble(Double::parseDouble).toArray();
            double total = IntStream.range(4, cells.length)
                    .filter(i -> header[i].contains("[1997,"))
                    .mapToDouble(i -> Math.exp(cells[i]))
                    .sum();
            assertThat(cells[3]).isCloseTo(Math.log(total), within(1e-12));
        }
    }
}
