/** The one way to state a prior: its text, its density and its quantiles. */
@NullMarked
package dev.shoal.model.prior;

import org.jspecify.annotations.NullMarked;
