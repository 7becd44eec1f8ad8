/** The job that evaluates a model at given parameters. */
@NullMarked
package dev.shoal.jobs.kinds.eval;

import org.jspecify.annotations.NullMarked;
