package dev.shoal.sampler.chain;

/**
 * What each chain runs without meeting the others: a window of warm-up, or a round of sampling.
 *
 * @param draws how many it keeps
 * @param thin iterations for each of them
 * @param adapting whether each chain tunes its own copy of the scales as it goes
 */
public record IterationPlan(int draws, int thin, boolean adapting) {
    public long iterations() {
        return (long) draws * thin;
    }
}
