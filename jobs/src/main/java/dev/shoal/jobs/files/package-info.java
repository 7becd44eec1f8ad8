/** Writing files whole, and wording what goes wrong with them. */
@NullMarked
package dev.shoal.jobs.files;

import org.jspecify.annotations.NullMarked;
