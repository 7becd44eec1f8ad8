/** Takes an ensemble from its starts to a tuning that can be left fixed. */
@NullMarked
package dev.shoal.sampler.warmup;

import org.jspecify.annotations.NullMarked;
