/** The second round herring assessment: each cohort is born in three parts, in March, June and September. */
@NullMarked
package dev.shoal.assessments.herring.subcohort;

import org.jspecify.annotations.NullMarked;
