package dev.shoal.chains;

import java.util.function.Consumer;

/** Copies one chain's blocks into columns, each of which holds a variable's draws chain after chain. */
final class ColumnFiller implements Consumer<double[][]> {
    private final double[][] columns;
    private int next;

    private ColumnFiller(double[][] columns, int start) {
        this.columns = columns;
        next = start;
    }

    /** Fills one chain's part of {@code columns}, which are in the order of {@code variables}, one or more. */
    static void fill(Draws draws, int chain, int[] variables, double[][] columns) {
        int start = chain * draws.drawsPerChain();
        ColumnFiller filler = new ColumnFiller(columns, start);
        draws.read(chain, variables, filler);
        if (filler.next - start != draws.drawsPerChain()) {
            throw new IllegalStateException(
                    "chain " + (chain + 1) + " gave " + (filler.next - start) + " draws, not " + draws.drawsPerChain());
        }
    }

    @Override
    public void accept(double[][] block) {
        int length = block[0].length;
        for (int i = 0; i < block.length; i++) {
            System.arraycopy(block[i], 0, columns[i], next, length);
        }
        next += length;
    }
}
