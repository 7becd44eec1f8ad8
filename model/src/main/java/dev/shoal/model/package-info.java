/** Parameters, priors and the stock models. */
@NullMarked
package dev.shoal.model;

import org.jspecify.annotations.NullMarked;
