/** All chains of a run together, and what a checkpoint keeps of them. */
@NullMarked
package dev.shoal.sampler.ensemble;

import org.jspecify.annotations.NullMarked;
