/** Expression graphs, compiled to tapes that give values and gradients for several points at once. */
@NullMarked
package dev.shoal.autodiff;

import org.jspecify.annotations.NullMarked;
