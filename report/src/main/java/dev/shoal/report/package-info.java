/** The report of a run. */
@NullMarked
package dev.shoal.report;

import org.jspecify.annotations.NullMarked;
