package dev.shoal.jobs.result;

/** A median with its central 90% interval. NaN means undefined. */
public record Band(double q5, double q50, double q95) {}
