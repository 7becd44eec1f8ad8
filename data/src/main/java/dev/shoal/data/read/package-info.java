/** Turns sources into checked tables: reads their rows, adds up parts, and applies the rules that span rows. */
@NullMarked
package dev.shoal.data.read;

import org.jspecify.annotations.NullMarked;
