package dev.shoal.sampler;

import java.util.concurrent.ForkJoinPool;

/**
 * What a search or a run may use of the machine. It changes no result.
 *
 * @param lanes the most points that one thread evaluates at once; 1 for the scalar path
 */
public record Workers(ForkJoinPool pool, int lanes) {}
