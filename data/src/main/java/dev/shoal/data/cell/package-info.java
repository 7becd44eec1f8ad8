/** A file's cells and lines as they are written, and the numbers and years in them. */
@NullMarked
package dev.shoal.data.cell;

import org.jspecify.annotations.NullMarked;
