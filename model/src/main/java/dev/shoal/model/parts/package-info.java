/** The pieces of population dynamics and of likelihoods that the models share. */
@NullMarked
package dev.shoal.model.parts;

import org.jspecify.annotations.NullMarked;
