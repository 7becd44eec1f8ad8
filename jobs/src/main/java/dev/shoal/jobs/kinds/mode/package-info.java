/** The job that finds a posterior's mode. */
@NullMarked
package dev.shoal.jobs.kinds.mode;

import org.jspecify.annotations.NullMarked;
