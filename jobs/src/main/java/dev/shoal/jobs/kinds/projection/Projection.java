package dev.shoal.jobs.kinds.projection;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.result.Warning;
import dev.shoal.omp.Trajectories;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How procedures did in closed loop. The procedure, its parameters, statistics and trajectories are those of the first
 * candidate, or of the tuned one, pooled over the runs.
 *
 * @param parameter the one that was tuned; it, the value and the tuning are null in a plain projection
 * @param value of the tuned parameter; NaN if none meets the risk
 * @param replicates for each run
 * @param converged whether every fit had, and a tuning met its risk
 * @param unit of catch and biomass, and of each parameter that is a mass: "t" or "kt"
 * @param options those that hold for all runs
 * @param noCatch the same statistics when nothing is caught
 * @param tradeOff every candidate
 */
public record Projection(
        String procedure,
        Map<String, Double> parameters,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String parameter,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double value,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Tuning tuning,
        int replicates,
        int years,
        long seed,
        boolean converged,
        List<Warning> warnings,
        String unit,
        Map<String, String> options,
        List<Run> runs,
        Map<String, Double> statistics,
        Map<String, Double> noCatch,
        List<Outcome> tradeOff,
        Trajectories trajectories)
        implements Result {
    public Projection {
        // JSON reads a number that is absent as NaN.
        value = tuning == null ? null : value;
    }

    /**
     * One fit.
     *
     * @param draws how many different ones the replicates used
     * @param biomass which one is followed, in words
     * @param threshold of risk, in words
     * @param options of its operating model, with those that its tables suggested
     */
    public record Run(
            String run,
            String model,
            @Nullable String scenario,
            double weight,
            boolean converged,
            int draws,
            String biomass,
            String threshold,
            Map<String, String> options) {}

    /**
     * One candidate.
     *
     * @param byRun the statistics of each run, if there are several
     * @param trajectories null if the candidate is the only one, or one of very many
     */
    public record Outcome(
            String procedure,
            Map<String, Double> parameters,
            Map<String, Double> statistics,
            List<Map<String, Double>> byRun,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Trajectories trajectories) {}

    /**
     * What a tuning aimed at.
     *
     * @param freshRisk that of the tuned rule under the fresh seed, which the search has not seen
     */
    public record Tuning(
            String parameter,
            String statistic,
            double target,
            boolean met,
            long freshSeed,
            double freshRisk,
            double freshRiskMcse) {}
}
