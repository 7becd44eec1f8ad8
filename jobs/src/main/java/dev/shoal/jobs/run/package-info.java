/** The run folder: a job, its inputs, its draws and its result on disk. */
@NullMarked
package dev.shoal.jobs.run;

import org.jspecify.annotations.NullMarked;
