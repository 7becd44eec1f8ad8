package dev.shoal.bugs;

import dev.shoal.autodiff.Graph;
import dev.shoal.data.InputException;
import java.util.Locale;

/** Bounds the time and memory that unrolling takes, whatever the text. */
final class Budget {
    /** Reading a cell or adding a term is far cheaper than a node, and real models do several for each. */
    private static final long STEPS_PER_NODE = 10;

    private final Graph graph;
    private final int mostNodes;
    private long kept;
    private long steps;

    Budget(Graph graph, int mostNodes) {
        this.graph = graph;
        this.mostNodes = mostNodes;
    }

    /** Counts the turns of a loop, or the cells of an array, before they are made. */
    void keep(double count) {
        kept += (long) Math.min(count, Integer.MAX_VALUE);
        spend(0);
    }

    /** Counts work that is about to be done. */
    void spend(double count) {
        steps += (long) Math.min(count, Integer.MAX_VALUE);
        long most = STEPS_PER_NODE * mostNodes;
        if (count > mostNodes || kept > mostNodes || graph.size() > mostNodes || steps + graph.operands() > most) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "The model unrolls to more than the limit of %,d nodes. Check the bounds of its loops and"
                            + " indices, or fit fewer data.",
                    mostNodes));
        }
    }
}
