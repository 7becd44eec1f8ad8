package dev.shoal.jobs.kinds.compare;

import dev.shoal.jobs.kinds.mode.ModeSummary;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.result.Warning;
import java.util.List;

/** The modes of several scenarios. */
public record ModeComparison(
        String model, String stock, boolean converged, List<Warning> warnings, List<ModeSummary> scenarios)
        implements Result {}
