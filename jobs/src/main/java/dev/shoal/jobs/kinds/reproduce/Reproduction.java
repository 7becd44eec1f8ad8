package dev.shoal.jobs.kinds.reproduce;

import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.result.Warning;
import java.util.List;

/**
 * Published figures beside fresh ones.
 *
 * @param seed behind the figures that need random numbers
 */
public record Reproduction(long seed, boolean converged, List<Warning> warnings, List<Figure> figures)
        implements Result {

    /** How a fresh figure stands to the published one. */
    public enum Verdict {
        REPRODUCED,
        NOT_REPRODUCED,
        NOT_COMPARABLE
    }

    /**
     * One figure of a paper.
     *
     * @param shoal NaN if Shoal has none, as for a term whose data were never published
     * @param difference Shoal's figure less the published one
     * @param tolerance the largest difference that counts as reproduced; NaN if the two cannot be compared
     * @param note the likely reason for a miss, or why they cannot be compared
     */
    public record Figure(
            String model,
            String scenario,
            String variable,
            String statistic,
            double published,
            double shoal,
            double difference,
            double tolerance,
            Verdict verdict,
            String note) {}
}
