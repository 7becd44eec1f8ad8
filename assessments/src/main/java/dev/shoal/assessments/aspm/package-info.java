/**
 * The age-structured production model of Geromont and Butterworth (2011), fitted to abundance indices and the lengths
 * of the catch. Numbers such as (1.19) are that paper's equations. Masses are in tonnes and lengths in mm.
 */
@NullMarked
package dev.shoal.assessments.aspm;

import org.jspecify.annotations.NullMarked;
