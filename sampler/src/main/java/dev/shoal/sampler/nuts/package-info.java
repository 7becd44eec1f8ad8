/** The transitions of the no-U-turn sampler. */
@NullMarked
package dev.shoal.sampler.nuts;

import org.jspecify.annotations.NullMarked;
