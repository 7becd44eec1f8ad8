/** Measurements of speed and memory, alone and beside Stan and TMB. {@code bench/run} starts them. */
@NullMarked
package dev.shoal.bench;

import org.jspecify.annotations.NullMarked;
