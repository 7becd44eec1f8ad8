/** What a user can see of the built-in models before running a job: listings, templates and previews. */
@NullMarked
package dev.shoal.jobs.catalogue;

import org.jspecify.annotations.NullMarked;
