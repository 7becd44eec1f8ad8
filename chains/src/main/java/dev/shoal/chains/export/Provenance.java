package dev.shoal.chains.export;

import org.jspecify.annotations.Nullable;

/**
 * How draws were made, for the formats that say so.
 *
 * @param warmup iterations of each chain before its first draw
 * @param thin iterations for each stored draw
 * @param nuts null for a Metropolis sampler
 */
public record Provenance(
        String model,
        long seed,
        int warmup,
        int thin,
        @Nullable Nuts nuts) {
    /** The settings that only the no-U-turn sampler has. */
    public record Nuts(int maxDepth, boolean denseMetric, double stepSize) {}

    /** The iterations from one exported draw to the next. */
    long stride(Selection selection) {
        return (long) thin * selection.thin();
    }
}
