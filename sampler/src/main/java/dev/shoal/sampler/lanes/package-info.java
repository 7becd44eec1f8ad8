/** Answers many chains or optimisers at once, one in each SIMD lane, on several threads. */
@NullMarked
package dev.shoal.sampler.lanes;

import org.jspecify.annotations.NullMarked;
