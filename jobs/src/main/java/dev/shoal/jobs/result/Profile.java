package dev.shoal.jobs.result;

import java.util.List;

/** The result of a profile. */
public record Profile(boolean converged, List<Warning> warnings) implements Result {}
