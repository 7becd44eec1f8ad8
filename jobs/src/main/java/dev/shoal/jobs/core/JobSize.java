package dev.shoal.jobs.core;

import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.source.StockProblem;
import dev.shoal.model.Memory;
import dev.shoal.sampler.Algorithm;
import dev.shoal.sampler.metric.Metric;
import dev.shoal.sampler.search.Curvature;

/** The memory that a job takes beyond its model's graph, in doubles counted from the algorithms. */
public final class JobSize {
    /** Vectors of the parameters: the halves of a chain's tree, and the memories of the search's climbs. */
    private static final int VECTORS_IN_CHAIN = 50;

    private static final int VECTORS_IN_SEARCH = 1000;

    /** A window's draws and gradients, their whitened copies, and a sparse or low-rank metric with its tapes. */
    private static final int VECTORS_IN_LARGE_WARMUP = 6000;

    /** The graph of a sparse Hessian takes about as much again as the model's. A node gives a tape several operands. */
    private static final double MOST_HESSIAN_NODES = Curvature.MOST_OPERANDS / 2.0;

    /** Differences take two points and two results for each parameter, beside the matrix that they give. */
    private static final int HESSIAN_COPIES = 8;

    private static final int JACOBIAN_COPIES = 3;

    private JobSize() {}

    /** Refuses a job whose sampling would run out of memory. */
    public static void requireRoomToSample(StockProblem subject, SamplerOptions sampler) {
        int chains = sampler.settings().chains();
        double bytes = bytes(subject, VECTORS_IN_SEARCH + VECTORS_IN_CHAIN * chains);
        int parameters = subject.estimated().size();
        if (sampler.settings().algorithm() == Algorithm.NUTS && parameters > Metric.ALWAYS_DENSE) {
            bytes += Math.min(nodes(subject), MOST_HESSIAN_NODES) * Memory.NODE_BYTES
                    + (double) Double.BYTES * parameters * VECTORS_IN_LARGE_WARMUP;
        }
        Memory.require(
                bytes,
                "Sampling " + parameters(subject) + " in " + Figures.count(chains, "chain"),
                "Take fewer chains");
    }

    /** Refuses a job whose standard errors at a mode would. */
    public static void requireRoomForHessian(StockProblem subject) {
        double vectors = Math.max(
                (double) HESSIAN_COPIES * subject.estimated().size(),
                (double) JACOBIAN_COPIES * subject.derived().size());
        Memory.require(
                bytes(subject, vectors),
                "The Hessian of " + parameters(subject),
                "Sample the posterior in place of a search for its mode");
    }

    /** Of the graph, and of so many vectors of the parameters. */
    private static double bytes(StockProblem subject, double vectors) {
        double graph = nodes(subject) * Memory.NODE_BYTES;
        return graph + (double) Double.BYTES * subject.estimated().size() * vectors;
    }

    private static double nodes(StockProblem subject) {
        return subject.problem().objective().graph().size();
    }

    private static String parameters(StockProblem subject) {
        return Figures.count(subject.estimated().size(), "parameter");
    }
}
