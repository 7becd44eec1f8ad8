/** Tests rules that set catch limits, in closed loop on the draws of a posterior. It knows no particular model. */
@NullMarked
package dev.shoal.omp;

import org.jspecify.annotations.NullMarked;
