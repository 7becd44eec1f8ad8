/** The checks of a fit against its data: residuals, priors and cross-validation. */
@NullMarked
package dev.shoal.jobs.checks;

import org.jspecify.annotations.NullMarked;
