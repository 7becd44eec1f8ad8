package dev.shoal.model;

import dev.shoal.autodiff.Expr;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A posterior over coordinates that range over the whole real line.
 *
 * @param logDensity up to a constant, Jacobian included
 * @param start the centre of the region of starts, for each coordinate
 * @param spread its scale, for each coordinate
 * @param parameters the {@link Problem#estimated} parameters that the coordinates stand for
 * @param rewriting null if the coordinates, starts and spreads were chosen by hand; else they are only guesses
 */
public record Posterior(
        List<Expr> coordinates,
        Expr logDensity,
        List<Double> start,
        List<Double> spread,
        List<Expr> parameters,
        @Nullable Rewriting rewriting) {
    /** Other coordinates for the same posterior. */
    @FunctionalInterface
    public interface Rewriting {
        /** Those that suit the region about these values of the parameters; empty if there are no others. */
        Optional<Posterior> about(double[] parameters);
    }

    public Posterior(
            List<Expr> coordinates, Expr logDensity, List<Double> start, List<Double> spread, List<Expr> parameters) {
        this(coordinates, logDensity, start, spread, parameters, null);
    }
}
