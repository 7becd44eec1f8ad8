package dev.shoal.model.distribution;

import dev.shoal.autodiff.Expr;
import java.util.List;

/**
 * The value that free coordinates stand for.
 *
 * @param logJacobian ln |d values / d coordinates|, over the values that the density is stated in
 */
public record Constrained(List<Expr> values, Expr logJacobian) {}
