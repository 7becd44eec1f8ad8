/** JSON as Shoal writes it, and the declared keys by which it reads a user's. */
@NullMarked
package dev.shoal.jobs.json;

import org.jspecify.annotations.NullMarked;
