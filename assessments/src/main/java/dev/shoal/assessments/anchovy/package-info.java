/**
 * An age-structured assessment of a short-lived pelagic stock, after Cunningham and Butterworth. Numbers are in
 * billions and weights in grams, so biomass is in thousand tonnes. Months count from the birthday, 1 November.
 */
@NullMarked
package dev.shoal.assessments.anchovy;

import org.jspecify.annotations.NullMarked;
