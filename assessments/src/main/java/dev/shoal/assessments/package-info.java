/** The registry of the built-in stock models and survey calculations, each of which has a package below this one. */
@NullMarked
package dev.shoal.assessments;

import org.jspecify.annotations.NullMarked;
