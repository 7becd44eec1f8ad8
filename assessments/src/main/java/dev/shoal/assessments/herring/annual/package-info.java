/** The first round herring assessment: one cohort a year, whose birthday is 1 June. */
@NullMarked
package dev.shoal.assessments.herring.annual;

import org.jspecify.annotations.NullMarked;
