/** The job that samples a posterior, and the reading of its draws. */
@NullMarked
package dev.shoal.jobs.kinds.fit;

import org.jspecify.annotations.NullMarked;
