package dev.shoal.sampler;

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
 */
public record Tally(
        int warmup,
        int thin,
        int optima,
        double targetAccept,
        double stepSize,
        boolean denseMetric,
        long evaluations,
        long transitions,
        long divergences,
        long depthHits) {

    Tally after(Leg leg, List<Trace> traces) {
        return new Tally(
                warmup,
                thin,
                optima,
                targetAccept,
                stepSize,
                denseMetric,
                evaluations + traces.stream().mapToLong(t -> t.evaluations).sum(),
                transitions + leg.iterations() * traces.size(),
                divergences + traces.stream().mapToLong(t -> t.divergences).sum(),
                depthHits + traces.stream().mapToLong(t -> t.depthHits).sum());
    }
}
