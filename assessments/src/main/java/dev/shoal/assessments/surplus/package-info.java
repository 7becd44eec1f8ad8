/** The state-space surplus-production model: one biomass, known catches, and any number of indices. */
@NullMarked
package dev.shoal.assessments.surplus;

import org.jspecify.annotations.NullMarked;
