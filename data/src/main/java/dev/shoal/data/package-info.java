/** Checked tables, the schemas that they meet, and the faults of bad input. The packages below read them from files. */
@NullMarked
package dev.shoal.data;

import org.jspecify.annotations.NullMarked;
