/** Hessians that are mostly zeros: the pattern from a graph's structure, and the values by colouring. */
@NullMarked
package dev.shoal.autodiff.sparse;

import org.jspecify.annotations.NullMarked;
