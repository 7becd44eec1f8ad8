/** The bias of an acoustic survey, from experts' ranges for each source of error. */
@NullMarked
package dev.shoal.assessments.surveybias;

import org.jspecify.annotations.NullMarked;
