/** The HTTP routes. They translate, and leave the work to the jobs module. */
@NullMarked
package dev.shoal.api;

import org.jspecify.annotations.NullMarked;
