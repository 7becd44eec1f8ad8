/** What a model can show: its observations, and what its outputs mean. */
@NullMarked
package dev.shoal.model.display;

import org.jspecify.annotations.NullMarked;
