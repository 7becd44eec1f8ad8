package dev.shoal.chains;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Draws in a [chain][variable][draw] array. */
final class ArrayDraws implements Draws {
    private static final int BLOCK_DRAWS = 1024;

    private final List<String> variables;
    private final double[][][] values;
    private final int drawsPerChain;

    ArrayDraws(List<String> variables, double[][][] values) {
        this.variables = List.copyOf(variables);
        this.values = values;
        this.drawsPerChain = countDraws(values, variables.size());
    }

    /** The draws per chain, once it is clear that every chain has that many of every variable. */
    static int countDraws(double[][][] values, int variables) {
        int draws = values.length == 0 || values[0].length == 0 ? 0 : values[0][0].length;
        for (int chain = 0; chain < values.length; chain++) {
            if (values[chain].length != variables) {
                throw new IllegalArgumentException(
                        "chain " + (chain + 1) + " has " + values[chain].length + " variables, not " + variables);
            }
            for (double[] column : values[chain]) {
                if (column.length != draws) {
                    throw new IllegalArgumentException(
                            "chain " + (chain + 1) + " has " + column.length + " draws of a variable, not " + draws);
                }
            }
        }
        return draws;
    }

    @Override
    public List<String> variables() {
        return variables;
    }

    @Override
    public int chains() {
        return values.length;
    }

    @Override
    public int drawsPerChain() {
        return drawsPerChain;
    }

    @Override
    public void read(int chain, int[] wanted, Consumer<double[][]> blocks) {
        for (int from = 0; from < drawsPerChain; from += BLOCK_DRAWS) {
            int to = Math.min(drawsPerChain, from + BLOCK_DRAWS);
            double[][] block = new double[wanted.length][];
            for (int i = 0; i < wanted.length; i++) {
                block[i] = Arrays.copyOfRange(values[chain][wanted[i]], from, to);
            }
            blocks.accept(block);
        }
    }
}
