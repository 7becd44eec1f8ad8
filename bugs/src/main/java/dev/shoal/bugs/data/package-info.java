/** Reads the data and initial values of BUGS models. Their text is parsed, and never evaluated. */
@NullMarked
package dev.shoal.bugs.data;

import org.jspecify.annotations.NullMarked;
