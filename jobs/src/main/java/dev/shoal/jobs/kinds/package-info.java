/** The list of the kinds of job. Each kind has a package below this one. */
@NullMarked
package dev.shoal.jobs.kinds;

import org.jspecify.annotations.NullMarked;
