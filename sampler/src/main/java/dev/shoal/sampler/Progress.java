package dev.shoal.sampler;

/**
 * How far a run has come.
 *
 * @param done iterations of each chain in warm-up, and kept draws of each chain in sampling
 * @param expected how many of those the stage seems to need; it changes as the run learns more
 * @param worstRhat at the last check; NaN before the first
 * @param leastEss the least bulk ESS at the last check; NaN before the first
 */
public record Progress(Stage stage, long done, long expected, double worstRhat, double leastEss, long divergences) {
    /** In the order that a run goes through them. */
    public enum Stage {
        SEARCH,
        WARMUP,
        SAMPLING
    }

    /** Of a stage that has no draws to diagnose. */
    public static Progress unchecked(Stage stage, long done, long expected) {
        return new Progress(stage, done, expected, Double.NaN, Double.NaN, 0);
    }
}
