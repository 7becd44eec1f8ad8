/** A job description in, a run folder out: all that the command line and the service share. */
@NullMarked
package dev.shoal.jobs;

import org.jspecify.annotations.NullMarked;
