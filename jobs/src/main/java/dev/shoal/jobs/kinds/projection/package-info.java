/** The jobs that test management procedures on finished fits, or tune one. */
@NullMarked
package dev.shoal.jobs.kinds.projection;

import org.jspecify.annotations.NullMarked;
