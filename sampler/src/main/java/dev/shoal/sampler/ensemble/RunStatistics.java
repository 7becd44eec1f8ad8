package dev.shoal.sampler.ensemble;

import dev.shoal.sampler.chain.IterationPlan;
import dev.shoal.sampler.chain.Trace;
import java.util.List;

/**
 * What a run chose in warm-up, and what it has done since. Counts are over all chains.
 *
 * @param warmup iterations of each chain
 * @param optima how many distinct optima the chains started from
 * @param stepSize of NUTS, or the median scale of the proposals, in whitened coordinates
 * @param denseMetric whether the metric, or the proposal's covariance, is a full matrix
 * @param evaluations of the density, search and warm-up included
 * @param transitions after warm-up, kept or not
 * @param divergences among those
 * @param depthHits those that the largest tree depth cut short
 * @param restartDraw how many draws a chain had when it was last warmed up again in other coordinates; else 0
 */
public record RunStatistics(
        int warmup,
        int thin,
        int optima,
        double targetAccept,
        double stepSize,
        boolean denseMetric,
        long evaluations,
        long transitions,
        long divergences,
        long depthHits,
        int restartDraw) {
    /** This warm-up's choices, added to the account of a run that has so many draws a chain. It keeps its thinning. */
    public RunStatistics continuing(RunStatistics earlier, int draws) {
        return new RunStatistics(
                earlier.warmup + warmup,
                earlier.thin,
                optima,
                targetAccept,
                stepSize,
                denseMetric,
                earlier.evaluations + evaluations,
                earlier.transitions,
                earlier.divergences,
                earlier.depthHits,
                draws);
    }

    RunStatistics restartedAt(int draws) {
        return new RunStatistics(
                warmup,
                thin,
                optima,
                targetAccept,
                stepSize,
                denseMetric,
                evaluations,
                transitions,
                divergences,
                depthHits,
                draws);
    }

    public RunStatistics after(IterationPlan plan, List<Trace> traces) {
        return new RunStatistics(
                warmup,
                thin,
                optima,
                targetAccept,
                stepSize,
                denseMetric,
                evaluations + traces.stream().mapToLong(t -> t.evaluations).sum(),
                transitions + plan.iterations() * traces.size(),
                divergences + traces.stream().mapToLong(t -> t.divergences).sum(),
                depthHits + traces.stream().mapToLong(t -> t.depthHits).sum(),
                restartDraw);
    }
}
