/** What every kind of chain has: its tuning, its plan of iterations, and the trace that it leaves. */
@NullMarked
package dev.shoal.sampler.chain;

import org.jspecify.annotations.NullMarked;
