/** Optimisers: the mode with its standard errors, and the basins that chains start from. */
@NullMarked
package dev.shoal.sampler.search;

import org.jspecify.annotations.NullMarked;
