/** What a model supplies so that its stock can be projected under a management procedure. */
@NullMarked
package dev.shoal.model.operating;

import org.jspecify.annotations.NullMarked;
