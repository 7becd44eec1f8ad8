/** The linear map under which a target is nearly a standard normal. */
@NullMarked
package dev.shoal.sampler.metric;

import org.jspecify.annotations.NullMarked;
