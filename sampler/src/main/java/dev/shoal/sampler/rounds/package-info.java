/** Samples a target into a store, round by round, until it has converged. Begin at {@code Sampling}. */
@NullMarked
package dev.shoal.sampler.rounds;

import org.jspecify.annotations.NullMarked;
