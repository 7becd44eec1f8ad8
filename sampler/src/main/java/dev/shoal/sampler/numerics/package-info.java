/** Vectors, matrices and random numbers, with the same bits on every machine. */
@NullMarked
package dev.shoal.sampler.numerics;

import org.jspecify.annotations.NullMarked;
