package dev.shoal.jobs.result;

import java.util.List;

/** The result of a retrospective. */
public record Retrospective(boolean converged, List<Warning> warnings) implements Result {}
