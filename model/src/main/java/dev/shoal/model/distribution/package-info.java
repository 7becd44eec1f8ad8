/** Probability distributions over expressions, for the built-in priors and for BUGS models alike. */
@NullMarked
package dev.shoal.model.distribution;

import org.jspecify.annotations.NullMarked;
