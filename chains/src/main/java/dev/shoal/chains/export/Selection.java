package dev.shoal.chains.export;

import dev.shoal.chains.Draws;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Some variables of some draws, in the order in which they are to be written. */
public final class Selection {
    private final Draws draws;
    private final int[] variables;
    private final int thin;

    /** Takes one draw. The array is used again for the next. */
    interface RowWriter {
        void write(int row, double[] values) throws IOException;
    }

    /**
     * Selects one or more variables.
     *
     * @param variables indices into {@link Draws#variables}
     * @param thin keeps each chain's first draw, and every so many after it
     */
    public Selection(Draws draws, int[] variables, int thin) {
        if (thin < 1) {
            throw new IllegalArgumentException("thin must be 1 or more, not " + thin);
        }
        if (variables.length == 0) {
            throw new IllegalArgumentException("there are no variables to export");
        }
        this.draws = draws;
        this.variables = variables.clone();
        // A longer step keeps the same one draw, and would overflow the iteration counts of readers.
        this.thin = Math.min(thin, Math.max(1, draws.drawsPerChain()));
    }

    Draws source() {
        return draws;
    }

    List<String> names() {
        return IntStream.of(variables).mapToObj(draws.variables()::get).toList();
    }

    int width() {
        return variables.length;
    }

    int chains() {
        return draws.chains();
    }

    int thin() {
        return thin;
    }

    /** The draws that are kept of each chain. */
    int rows() {
        return (int) ((draws.drawsPerChain() + (thin - 1L)) / thin);
    }

    /** The same draws of the variables from one place up to, but without, another. */
    Selection slice(int from, int to) {
        return new Selection(
                draws, IntStream.range(from, to).map(i -> variables[i]).toArray(), thin);
    }

    /** Hands over the kept draws of a chain. Chains and rows count from 0. */
    void forEachRow(int chain, RowWriter writer) throws IOException {
        double[] values = new double[variables.length];
        int[] seen = {0};
        try {
            draws.read(chain, variables, block -> {
                for (int draw = 0; draw < block[0].length; draw++, seen[0]++) {
                    if (seen[0] % thin != 0) {
                        continue;
                    }
                    for (int i = 0; i < values.length; i++) {
                        values[i] = block[i][draw];
                    }
                    try {
                        writer.write(seen[0] / thin, values);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                }
            });
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }
}
