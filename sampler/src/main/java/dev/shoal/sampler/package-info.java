/** A log density in, a mode or draws out. */
@NullMarked
package dev.shoal.sampler;

import org.jspecify.annotations.NullMarked;
