package dev.shoal.chains;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;

/** Synthetic rounds of two chains and three variables, and a writer of them to run as another process. */
final class Rounds {
    static final int IN_USE = 7;
    static final int DRAWS = 5;

    private Rounds() {}

    /** Appends rounds to the run in args[0] until it has args[1]; round i has seed i. Prints a line after each. */
    public static void main(String[] args) throws IOException {
        try (DrawStore store = DrawStore.openToAppend(Path.of(args[0]))) {
            for (int i = store.draws().drawsPerChain() / DRAWS; i < Integer.parseInt(args[1]); i++) {
                store.append(round(DRAWS, i), state(i));
                System.out.println(i);
            }
        } catch (RunInUseException e) {
            System.exit(IN_USE);
        }
    }

    static Process start(Path dir, int rounds) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classPath = System.getProperty("java.class.path");
        return new ProcessBuilder(java, "-cp", classPath, Rounds.class.getName(), dir.toString(), "" + rounds)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    static double[][][] round(int draws, long seed) {
        Random random = new Random(seed);
        double[][][] values = new double[2][3][];
        for (double[][] chain : values) {
            Arrays.setAll(chain, v -> random.doubles(draws).toArray());
        }
        return values;
    }

    static byte[] state(int round) {
        return new byte[] {(byte) round, (byte) (round >> 8)};
    }

    static DrawStore create(Path dir) throws IOException {
        return DrawStore.create(dir, Series.names(3), 2);
    }

    /** Writes a run with one round for each seed. */
    static Path write(Path dir, int... seeds) throws IOException {
        try (DrawStore store = create(dir)) {
            for (int seed : seeds) {
                store.append(round(DRAWS, seed), state(seed));
            }
        }
        return dir;
    }

    static double[] column(Draws draws, int chain, int variable) {
        DoubleStream.Builder values = DoubleStream.builder();
        draws.read(chain, new int[] {variable}, block -> Arrays.stream(block[0]).forEach(values));
        return values.build().toArray();
    }

    /** What {@link #column} should give after rounds with these seeds. */
    static double[] expected(int chain, int variable, int... seeds) {
        return Arrays.stream(seeds)
                .mapToObj(seed -> round(DRAWS, seed)[chain][variable])
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}
