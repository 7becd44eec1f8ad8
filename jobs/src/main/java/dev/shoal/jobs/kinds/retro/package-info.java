/** The job that refits a stock without its last years. */
@NullMarked
package dev.shoal.jobs.kinds.retro;

import org.jspecify.annotations.NullMarked;
