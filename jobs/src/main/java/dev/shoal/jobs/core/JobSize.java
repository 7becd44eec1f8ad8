package dev.shoal.jobs.core;

import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.source.StockProblem;
import dev.shoal.model.Memory;

/** The memory that a job takes beyond its model's graph, in doubles counted from the algorithms. */
public final class JobSize {
    /** Vectors of the parameters: the halves of a chain's tree, and the memories of the search's climbs. */
    private static final int VECTORS_IN_CHAIN = 50;

    private static final int VECTORS_IN_SEARCH = 1000;

    /** Differences take two points and two results for each parameter, beside the matrix that they give. */
    private static final int HESSIAN_COPIES = 8;

    private static final int JACOBIAN_COPIES = 3;

    private JobSize() {}

    /** Refuses a job whose sampling would run out of memory. */
    public static void requireRoomToSample(StockProblem subject, SamplerOptions sampler) {
        int chains = sampler.settings().chains();
        Memory.require(
                bytes(subject, VECTORS_IN_SEARCH + VECTORS_IN_CHAIN * chains),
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
        double graph = (double) subject.problem().objective().graph().size() * Memory.NODE_BYTES;
        return graph + (double) Double.BYTES * subject.estimated().size() * vectors;
    }

    private static String parameters(StockProblem subject) {
        return Figures.count(subject.estimated().size(), "parameter");
    }
}
