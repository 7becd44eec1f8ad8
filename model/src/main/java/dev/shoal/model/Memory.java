package dev.shoal.model;

import dev.shoal.data.InputException;
import java.util.Locale;

/**
 * What a job may take of the heap. A job that would need more is refused before it is built, since a JVM that is nearly
 * full stalls for minutes before it fails. The costs are measured peaks, with objects aligned as the launcher has them.
 */
public final class Memory {
    /**
     * A node of a model's graph, with its share of the gradient, the sampler's graph and the tapes. A fit of aspm
     * peaks at 950 for each of half a million nodes. The rest is room for the collector.
     */
    public static final int NODE_BYTES = 1100;

    /** The part of that which a problem holds while it waits for its turn. */
    private static final int IDLE_NODE_BYTES = 200;

    /** Shoal's own classes, tables and buffers. */
    private static final long BASE_BYTES = 40_000_000;

    /** However small the heap, the bundled stocks get their chance. */
    private static final long LEAST_BYTES = 30_000_000;

    private static final String MORE = "SHOAL_JAVA_OPTS=-Xmx8g";

    private Memory() {}

    /** For all jobs of this process together. */
    public static long bytes() {
        return Math.max(LEAST_BYTES, Runtime.getRuntime().maxMemory() - BASE_BYTES);
    }

    /** The most nodes of each of a job's problems, which are all built first and then run one by one. */
    public static int nodes(int jobsAtOnce, int problemsInJob) {
        long each = NODE_BYTES + IDLE_NODE_BYTES * (problemsInJob - 1L);
        return (int) Math.min(Integer.MAX_VALUE, Math.max(LEAST_BYTES, bytes() / jobsAtOnce) / each);
    }

    /**
     * Refuses work that would not fit.
     *
     * @param what the subject of a sentence
     * @param cure how to need less, as an order with no full stop
     */
    public static void require(double bytes, String what, String cure) {
        if (bytes > bytes()) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "%s would need at least %,.0f MB of memory, and Shoal has %,d MB. %s, or start Shoal with more, as"
                            + " with %s.",
                    what,
                    bytes / 1e6,
                    bytes() / 1_000_000,
                    cure,
                    MORE));
        }
    }

    /** The same for a graph, whose limit may be a service's own. */
    public static void requireNodes(double nodes, int mostNodes, String cure) {
        if (nodes > mostNodes) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "The model's graph would have more than the limit of %,d nodes. %s. Unless a lower one is set, the"
                            + " limit follows from Shoal's memory, which %s raises.",
                    mostNodes,
                    cure,
                    MORE));
        }
    }
}
