/** What is said of a result, as blocks with no markup: sentences, tables and figures. */
@NullMarked
package dev.shoal.report.document;

import org.jspecify.annotations.NullMarked;
