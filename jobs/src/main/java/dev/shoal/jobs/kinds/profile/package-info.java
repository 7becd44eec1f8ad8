/** The job that profiles the likelihood over one parameter. */
@NullMarked
package dev.shoal.jobs.kinds.profile;

import org.jspecify.annotations.NullMarked;
