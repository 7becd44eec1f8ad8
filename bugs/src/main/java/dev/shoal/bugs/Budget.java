package dev.shoal.bugs;

import dev.shoal.autodiff.Graph;
import dev.shoal.model.Memory;

/** Bounds the time and memory that unrolling takes, whatever the text. */
final class Budget {
    /** Reading a cell or adding a term is far cheaper than a node, and real models do several for each. */
    private static final long STEPS_PER_NODE = 10;

    /** A turn of a statement, or a cell of an array, with its name and its places in the model's lists. */
    private static final double KEPT_BYTES = 1000;

    /** The fewest nodes that the density of a random node takes. They are made after unrolling. */
    private static final int DENSITY_NODES = 3;

    private static final String CURE = "Check the bounds of its loops and indices, or fit fewer data";

    private final Graph graph;
    private final int mostNodes;
    private long kept;
    private long steps;
    private long expected;

    Budget(Graph graph, int mostNodes) {
        this.graph = graph;
        this.mostNodes = mostNodes;
    }

    /** Counts the turns of a loop, or the cells of an array, before they are made. */
    void keep(double count) {
        kept += (long) Math.min(count, Integer.MAX_VALUE);
        spend(0);
    }

    /** Counts random nodes before they are made. */
    void expectDensities(double count) {
        expected += DENSITY_NODES * (long) Math.min(count, Integer.MAX_VALUE);
    }

    /** Counts work that is about to be done. */
    void spend(double count) {
        steps += (long) Math.min(count, Integer.MAX_VALUE);
        double largest = Math.max(count, (double) Math.max(kept, graph.size()));
        Memory.requireNodes(Math.max(largest, (double) (steps + graph.operands()) / STEPS_PER_NODE), mostNodes, CURE);
        Memory.require(kept * KEPT_BYTES + (double) (graph.size() + expected) * Memory.NODE_BYTES, "The model", CURE);
    }
}
