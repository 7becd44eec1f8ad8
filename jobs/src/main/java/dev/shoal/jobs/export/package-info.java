/** A fit's draws in the formats of other programs. */
@NullMarked
package dev.shoal.jobs.export;

import org.jspecify.annotations.NullMarked;
