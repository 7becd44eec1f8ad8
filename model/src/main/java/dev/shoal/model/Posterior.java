package dev.shoal.model;

import dev.shoal.autodiff.Expr;
import java.util.List;

/**
 * A posterior over coordinates that range over the whole real line.
 *
 * @param logDensity up to a constant, Jacobian included
 * @param start the centre of the region of starts, for each coordinate
 * @param spread its scale, for each coordinate
 * @param parameters the {@link Problem#estimated} parameters that the coordinates stand for
 */
public record Posterior(
        List<Expr> coordinates, Expr logDensity, List<Double> start, List<Double> spread, List<Expr> parameters) {}
