/** Data with their distribution, stated once for both the objective and the checks. */
@NullMarked
package dev.shoal.model.likelihood;

import org.jspecify.annotations.NullMarked;
