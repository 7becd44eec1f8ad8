package dev.shoal.jobs.result;

import java.util.List;

/** The posteriors of several scenarios, each sampled with the same seed. */
public record FitComparison(
        String model, String stock, long seed, boolean converged, List<Warning> warnings, List<FitSummary> scenarios)
        implements Result {}
