/** The bias of an acoustic survey, from experts' ranges for each source of error. */
@NullMarked
package dev.shoal.model.surveybias;

import org.jspecify.annotations.NullMarked;
