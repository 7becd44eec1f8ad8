package dev.shoal.chains;

import java.util.List;
import java.util.function.Consumer;

/** The kept draws of equally long chains, read a block at a time. Several threads may read at once. */
public interface Draws {
    /** The variables' names; a variable's index is its place here. */
    List<String> variables();

    int chains();

    int drawsPerChain();

    /**
     * Hands over all draws of one chain, in order, as blocks of bounded size.
     *
     * @param chain counted from 0
     * @param variables indices into {@link #variables()}
     * @param blocks takes each block as [position in {@code variables}][draw], on the calling thread; a block may be
     *     reused once the consumer has returned
     */
    void read(int chain, int[] variables, Consumer<double[][]> blocks);

    /** Draws held in memory as [chain][variable][draw]. The array is not copied. */
    static Draws of(List<String> variables, double[][][] chainVariableDraw) {
        return new ArrayDraws(variables, chainVariableDraw);
    }
}
