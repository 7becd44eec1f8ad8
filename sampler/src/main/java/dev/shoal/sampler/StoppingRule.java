package dev.shoal.sampler;

import org.jspecify.annotations.Nullable;

/**
 * When sampling ends. It changes no draw: under a stricter rule a run only goes on for longer.
 *
 * @param draws how many each chain keeps; null to go on until the run has converged or reached its cap
 * @param targetEss the least bulk ESS of a converged run
 * @param maxSeconds the time after which no further round is begun; null for no limit
 */
public record StoppingRule(
        @Nullable Integer draws, double targetEss, @Nullable Double maxSeconds) {
    public static final StoppingRule DEFAULT = new StoppingRule(null, 1000, null);

    public StoppingRule {
        if ((draws != null && draws < 1) || !(targetEss > 0) || (maxSeconds != null && !(maxSeconds > 0))) {
            throw new IllegalArgumentException("draws, targetEss and maxSeconds must be positive");
        }
    }
}
