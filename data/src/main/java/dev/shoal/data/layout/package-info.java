/** Finds the table in a file, and which of its columns is which, in the long and the wide layouts. */
@NullMarked
package dev.shoal.data.layout;

import org.jspecify.annotations.NullMarked;
