/** The job that sets scenarios side by side. */
@NullMarked
package dev.shoal.jobs.kinds.compare;

import org.jspecify.annotations.NullMarked;
