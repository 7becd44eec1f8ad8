/** What every kind of job is made of: a request, the plan that checking it gives, and the means to run that. */
@NullMarked
package dev.shoal.jobs.core;

import org.jspecify.annotations.NullMarked;
