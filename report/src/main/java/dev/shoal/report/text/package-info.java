/** Blocks as plain text, for a terminal. */
@NullMarked
package dev.shoal.report.text;

import org.jspecify.annotations.NullMarked;
