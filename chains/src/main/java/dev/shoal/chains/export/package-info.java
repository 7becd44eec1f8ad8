/**
 * Draws in the layouts that other programs read. Each writer streams in bounded memory, and leaves its stream open.
 */
@NullMarked
package dev.shoal.chains.export;

import org.jspecify.annotations.NullMarked;
