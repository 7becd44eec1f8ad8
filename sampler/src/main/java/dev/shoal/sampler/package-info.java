/**
 * A log density in, a mode or draws out. This package has the values that a caller gives and gets. The work is in
 * {@code search} and {@code rounds}, and in the packages that those use.
 */
@NullMarked
package dev.shoal.sampler;

import org.jspecify.annotations.NullMarked;
