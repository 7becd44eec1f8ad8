/** Draws: the crash-safe store, diagnostics, summaries and export. */
@NullMarked
package dev.shoal.chains;

import org.jspecify.annotations.NullMarked;
