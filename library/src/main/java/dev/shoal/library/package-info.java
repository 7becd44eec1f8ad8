/**
 * Shoal's supported Java API. Write a {@link dev.shoal.library.Density}, hand it to a
 * {@link dev.shoal.library.Sampler}, and read the {@link dev.shoal.library.Posterior}.
 *
 * <p>{@link dev.shoal.autodiff.Expr} and {@link dev.shoal.autodiff.Condition}, in which a density is written, are
 * supported too. All else in Shoal's jars is internal, and may change in any release.
 */
@NullMarked
package dev.shoal.library;

import org.jspecify.annotations.NullMarked;
