/**
 * What the two round herring assessments of de Moor and Butterworth share. Numbers are in billions and weights in
 * grams, so biomass is in thousand tonnes. Catch year y runs from June of y - 1 to May of y.
 */
@NullMarked
package dev.shoal.assessments.herring;

import org.jspecify.annotations.NullMarked;
