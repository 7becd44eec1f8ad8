package dev.shoal.sampler;

import dev.shoal.autodiff.Expr;
import java.util.List;

/**
 * A distribution to sample.
 *
 * @param coordinates the inputs of its graph, each of which ranges over the whole real line
 * @param logDensity up to a constant; a point where it is not finite is never drawn
 * @param start the centre of the region of starts, for each coordinate
 * @param spread starts lie within twice this of the centre
 * @param names of the parameters
 * @param parameters what is kept of a draw, as functions of the coordinates
 */
public record Target(
        List<Expr> coordinates,
        Expr logDensity,
        List<Double> start,
        List<Double> spread,
        List<String> names,
        List<Expr> parameters) {
    public Target {
        if (coordinates.isEmpty() || start.size() != coordinates.size() || spread.size() != coordinates.size()) {
            throw new IllegalArgumentException("A target needs coordinates, each with a start and a spread");
        }
        if (names.size() != parameters.size()) {
            throw new IllegalArgumentException(names.size() + " names for " + parameters.size() + " parameters");
        }
    }

    int dimension() {
        return coordinates.size();
    }
}
