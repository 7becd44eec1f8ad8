/** What a model is: its declaration, options, parameters and equations. It names no one stock model. */
@NullMarked
package dev.shoal.model;

import org.jspecify.annotations.NullMarked;
