package dev.shoal.sampler.search;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Interval;
import java.util.List;

/**
 * A function to minimise.
 *
 * @param bounds of each input; the minimum may lie on them
 * @param start the first start, strictly inside the bounds
 * @param spread how far apart further starts lie, after the bounds have been transformed away
 */
public record Objective(List<Expr> inputs, Expr value, List<Interval> bounds, List<Double> start, List<Double> spread) {
    public Objective {
        if (inputs.isEmpty()
                || bounds.size() != inputs.size()
                || start.size() != inputs.size()
                || spread.size() != inputs.size()) {
            throw new IllegalArgumentException("An objective needs inputs, each with bounds, a start and a spread");
        }
    }
}
