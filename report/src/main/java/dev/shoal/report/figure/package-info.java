/** The figures of a report, and the sentences that need a model's values in the draws. */
@NullMarked
package dev.shoal.report.figure;

import org.jspecify.annotations.NullMarked;
