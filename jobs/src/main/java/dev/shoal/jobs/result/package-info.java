/** What the results of all kinds of job have in common. */
@NullMarked
package dev.shoal.jobs.result;

import org.jspecify.annotations.NullMarked;
