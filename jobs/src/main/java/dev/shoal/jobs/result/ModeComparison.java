package dev.shoal.jobs.result;

import java.util.List;

/** The modes of several scenarios. */
public record ModeComparison(
        String model, String stock, boolean converged, List<Warning> warnings, List<ModeSummary> scenarios)
        implements Result {}
