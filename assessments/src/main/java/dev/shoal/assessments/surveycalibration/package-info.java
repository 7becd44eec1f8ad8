/** Regressions of stock numbers on a survey index, age by age, after Korsbrekke (1997). */
@NullMarked
package dev.shoal.assessments.surveycalibration;

import org.jspecify.annotations.NullMarked;
