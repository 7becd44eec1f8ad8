/** The jobs that run a calculation which has no parameters to fit. */
@NullMarked
package dev.shoal.jobs.kinds.calculation;

import org.jspecify.annotations.NullMarked;
