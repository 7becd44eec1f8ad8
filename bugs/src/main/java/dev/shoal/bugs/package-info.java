/** Models in the BUGS language, unrolled into an expression graph. */
@NullMarked
package dev.shoal.bugs;

import org.jspecify.annotations.NullMarked;
