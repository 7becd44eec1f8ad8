/** Each kind of result's verdict, sentences and tables, and the sections of its report. */
@NullMarked
package dev.shoal.report.kind;

import org.jspecify.annotations.NullMarked;
