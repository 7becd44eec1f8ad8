/** The transitions of Metropolis within Gibbs and of adaptive Metropolis. */
@NullMarked
package dev.shoal.sampler.metropolis;

import org.jspecify.annotations.NullMarked;
