/** Where a job's model and data come from, and the problem that they make under a scenario. */
@NullMarked
package dev.shoal.jobs.source;

import org.jspecify.annotations.NullMarked;
