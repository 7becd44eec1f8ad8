package dev.shoal.sampler;

import org.jspecify.annotations.Nullable;

/**
 * All that decides a target's draws. What is null, the sampler chooses during warm-up.
 *
 * @param warmup iterations of each chain before the first draw
 * @param thin iterations for each kept draw
 * @param targetAccept the mean acceptance that step sizes are tuned to
 */
public record SamplerSettings(
        Algorithm algorithm,
        int chains,
        long seed,
        @Nullable Integer warmup,
        @Nullable Integer thin,
        @Nullable Double targetAccept) {
    public static final int DEFAULT_CHAINS = 16;

    public SamplerSettings {
        if (chains < 1 || (warmup != null && warmup < 0) || (thin != null && thin < 1)) {
            throw new IllegalArgumentException("chains and thin must be at least 1, and warmup at least 0");
        }
        if (targetAccept != null && !(targetAccept > 0 && targetAccept < 1)) {
            throw new IllegalArgumentException("targetAccept must be between 0 and 1, not " + targetAccept);
        }
    }

    public static SamplerSettings of(Algorithm algorithm, long seed) {
        return new SamplerSettings(algorithm, DEFAULT_CHAINS, seed, null, null, null);
    }
}
