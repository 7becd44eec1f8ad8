package dev.shoal.jobs.kinds.compare;

import dev.shoal.jobs.checks.LooRank;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.result.Warning;
import java.util.List;
import java.util.Objects;

/**
 * The posteriors of several scenarios, each sampled with the same seed.
 *
 * @param loo empty if the model has no index, and in a result that was stored without it
 */
public record FitComparison(
        String model,
        String stock,
        long seed,
        boolean converged,
        List<Warning> warnings,
        List<FitSummary> scenarios,
        List<LooRank> loo)
        implements Result {

    public FitComparison {
        loo = Objects.requireNonNullElse(loo, List.of());
    }
}
