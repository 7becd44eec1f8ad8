/** The documents that jobs end in. In JSON, keys are snake_case and NaN is null. */
@NullMarked
package dev.shoal.jobs.result;

import org.jspecify.annotations.NullMarked;
