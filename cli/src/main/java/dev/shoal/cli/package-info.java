/** The commands. They read flags and print, and leave the work to the jobs module. */
@NullMarked
package dev.shoal.cli;

import org.jspecify.annotations.NullMarked;
