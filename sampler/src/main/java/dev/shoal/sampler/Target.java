package dev.shoal.sampler;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Tape;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A distribution to sample.
 *
 * @param coordinates the inputs of its graph, each of which ranges over the whole real line
 * @param logDensity up to a constant; a point where it is not finite is never drawn
 * @param start the centre of the region of starts, for each coordinate
 * @param spread starts lie within twice this of the centre
 * @param names of the parameters
 * @param parameters what is kept of a draw, as functions of the coordinates
 * @param rewriting null if the coordinates, starts and spreads were chosen by hand; else they are only guesses
 */
public record Target(
        List<Expr> coordinates,
        Expr logDensity,
        List<Double> start,
        List<Double> spread,
        List<String> names,
        List<Expr> parameters,
        @Nullable Rewriting rewriting) {
    /** Other coordinates for the same distribution. */
    @FunctionalInterface
    public interface Rewriting {
        /** A target that suits the region about these values of the parameters; empty if there is no other. */
        Optional<Target> about(double[] parameters);
    }

    public Target(
            List<Expr> coordinates,
            Expr logDensity,
            List<Double> start,
            List<Double> spread,
            List<String> names,
            List<Expr> parameters) {
        this(coordinates, logDensity, start, spread, names, parameters, null);
    }

    public Target {
        if (coordinates.isEmpty() || start.size() != coordinates.size() || spread.size() != coordinates.size()) {
            throw new IllegalArgumentException("A target needs coordinates, each with a start and a spread");
        }
        if (names.size() != parameters.size()) {
            throw new IllegalArgumentException(names.size() + " names for " + parameters.size() + " parameters");
        }
    }

    public double[] parametersAt(double[] point) {
        return parameters.isEmpty()
                ? new double[0]
                : Tape.compile(coordinates, parameters).evaluate(point);
    }

    /** The function of an {@link Ensemble}. */
    public Tape function(Algorithm algorithm) {
        return algorithm == Algorithm.NUTS
                ? Tape.withGradient(coordinates, logDensity)
                : Tape.compile(coordinates, List.of(logDensity));
    }

    public int dimension() {
        return coordinates.size();
    }
}
