package dev.shoal.jobs.core;

import dev.shoal.jobs.JobKind;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.source.StockProblem;
import dev.shoal.model.Memory;
import dev.shoal.model.Problem;

/** The memory that a job takes beyond its model's graph, in doubles counted from the algorithms. */
public final class JobSize {
    /** Vectors of the parameters: the halves of a chain's tree, and the memories of the search's climbs. */
    private static final int VECTORS_IN_CHAIN = 50;

    private static final int VECTORS_IN_SEARCH = 1000;

    /** Differences take two points and two results for each parameter, beside the matrix that they give. */
    private static final int HESSIAN_COPIES = 8;

    private static final int JACOBIAN_COPIES = 3;

    /** More than any stock's years allow, and so refused for that reason rather than for memory. */
    private static final int MOST_PEELS = 100;

    private JobSize() {}

    /** How many problems the job holds at once. */
    public static int problems(Job job) {
        int peels = job.kind() == JobKind.RETRO ? job.study().peelsOrDefault() : 0;
        return Math.max(job.scenarios().size(), 1 + Math.max(0, Math.min(peels, MOST_PEELS)));
    }

    /** Refuses a job whose search or sampling would run out of memory. */
    static void requireRoom(Job job, StockProblem subject) {
        Problem problem = subject.problem();
        int count = problem.estimated().size();
        double graph = (double) problem.objective().graph().size() * Memory.NODE_BYTES;
        double vector = (double) Double.BYTES * count;
        String parameters = Figures.count(count, "parameter");
        if (job.samples()) {
            int chains = job.sampler().settings().chains();
            Memory.require(
                    graph + vector * (VECTORS_IN_SEARCH + VECTORS_IN_CHAIN * chains),
                    "Sampling " + parameters + " in " + Figures.count(chains, "chain"),
                    "Take fewer chains");
        } else if (job.kind() != JobKind.EVAL) {
            double outputs = subject.derived().size();
            Memory.require(
                    graph + vector * Math.max((double) HESSIAN_COPIES * count, JACOBIAN_COPIES * outputs),
                    "The Hessian of " + parameters,
                    "Sample the posterior in place of a search for its mode");
        }
    }
}
