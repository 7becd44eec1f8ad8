package dev.shoal.chains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.BetaDistribution;

/** Each fast path of the diagnostics against the plain computation that it replaces. */
class ShortcutsTest {
    @Property(tries = 100, seed = "1")
    void rankingSortsAndFoldsLikeTheJdk(@ForAll long seed, @ForAll @IntRange(min = 1, max = 3000) int size) {
        Random random = new Random(seed);
        double[] values =
                IntStream.range(0, size).mapToDouble(i -> awkward(random)).toArray();
        assertRanks(Ranking.of(values), values);
        double centre = random.nextInt(5) - 2;
        assertRanks(
                Ranking.of(values).foldedAt(centre),
                Arrays.stream(values).map(v -> Math.abs(v - centre)).toArray());
    }

    @Property(tries = 30, seed = "2")
    void autocovarianceIsItsDefinitionAtEveryLag(@ForAll long seed, @ForAll @IntRange(min = 3, max = 400) int length) {
        double[] values = new Random(seed).doubles(4L * length, -1, 1).toArray();
        Autocovariance autocovariance = new Autocovariance(values, length);
        for (int lag = 0; lag < length; lag++) {
            double sum = 0;
            for (int i = 0; i < values.length; i++) {
                sum += i % length + lag < length ? values[i] * values[i + lag] : 0;
            }
            assertThat(autocovariance.at(lag)).isCloseTo(sum / values.length, within(1e-13));
        }
    }

    @Property(tries = 200, seed = "3")
    void quantileErrorFindsTheBetaQuantiles(
            @ForAll @IntRange(min = 6, max = 20_000) int size,
            @ForAll @IntRange(min = 1, max = 50_000) int tenthsOfEss,
            @ForAll @IntRange(max = 100) int percent) {
        double ess = tenthsOfEss / 10.0;
        double p = percent / 100.0;
        BetaDistribution beta = new BetaDistribution(ess * p + 1, ess * (1 - p) + 1, 1e-14);
        double lower = Math.max(Math.floor(beta.inverseCumulativeProbability(0.1586553) * size), 1);
        double upper = Math.min(Math.ceil(beta.inverseCumulativeProbability(0.8413447) * size), size);
        Ranking squares = Ranking.of(
                IntStream.rangeClosed(1, size).mapToDouble(i -> (double) i * i).toArray());
        assertThat(QuantileError.of(squares, p, ess)).isEqualTo((upper * upper - lower * lower) / 2);
    }

    /** Ties, both zeros, infinities, all magnitudes, and a cluster that differs only in its last bits. */
    private static double awkward(Random random) {
        double sign = random.nextBoolean() ? 1 : -1;
        return switch (random.nextInt(5)) {
            case 0 -> sign * random.nextInt(3);
            case 1 -> sign * (1 + random.nextInt(1 << 20) * 0x1p-52);
            case 2 -> sign * Math.scalb(random.nextDouble(), random.nextInt(2300) - 1100);
            default -> random.nextGaussian();
        };
    }

    private static void assertRanks(Ranking ranking, double[] values) {
        int[] places = IntStream.range(0, ranking.size()).map(ranking::place).toArray();
        assertThat(Arrays.stream(places).sorted().toArray())
                .isEqualTo(IntStream.range(0, values.length).toArray());
        // Adding zero makes the two zeros one, as they are in a ranking.
        double[] sorted = Arrays.stream(values).map(v -> v + 0.0).sorted().toArray();
        assertThat(Arrays.stream(places).mapToDouble(i -> values[i] + 0.0).toArray())
                .isEqualTo(sorted);
        assertThat(IntStream.range(0, values.length)
                        .mapToDouble(rank -> ranking.value(rank) + 0.0)
                        .toArray())
                .isEqualTo(sorted);
    }
}
