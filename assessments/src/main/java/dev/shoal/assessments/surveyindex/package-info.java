/** Numbers at age from the raw records of an acoustic survey, after Korsbrekke (1997), with a bootstrap. */
@NullMarked
package dev.shoal.assessments.surveyindex;

import org.jspecify.annotations.NullMarked;
