package dev.shoal.library;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.autodiff.Interval;
import dev.shoal.sampler.Target;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A log density, up to a constant, as a sum of terms in its parameters. Gradients, and the Jacobians that bounds need,
 * are derived from it. Use it from one thread at a time.
 */
public final class Density {
    /** Starts lie within twice this of the given ones, in the sampler's unbounded coordinates. */
    private static final double SPREAD = 1;

    private final Graph graph = new Graph();
    private final List<Expr> coordinates = new ArrayList<>();
    private final List<Double> starts = new ArrayList<>();
    private final List<Expr> terms = new ArrayList<>();
    private final Map<String, Expr> parameters = new LinkedHashMap<>();

    /**
     * Declares a parameter that may be any real number. Its prior is flat until a term is added for it.
     *
     * @param start a plausible value, around which the search for the posterior begins
     */
    public Expr parameter(String name, double start) {
        return parameter(name, start, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** Declares a parameter between two bounds, either of which may be infinite. */
    public Expr parameter(String name, double start, double lower, double upper) {
        checkName(name);
        if (!(lower < start && start < upper)) {
            throw new IllegalArgumentException("The start of " + name + ", " + start + ", must lie strictly between "
                    + lower + " and " + upper + ".");
        }
        Interval range = new Interval(lower, upper);
        Expr coordinate = graph.input();
        Expr value = range.constrain(coordinate);
        coordinates.add(coordinate);
        starts.add(range.unconstrain(start));
        terms.add(range.logJacobian(coordinate));
        parameters.put(name, value);
        return value;
    }

    /** A number as an expression. Most operations also take a plain number. */
    public Expr constant(double value) {
        return graph.constant(value);
    }

    /** Adds a term to the log density: a log prior, or a log likelihood. */
    public void add(Expr term) {
        if (!term.graph().equals(graph)) {
            throw new IllegalArgumentException("The term belongs to another density.");
        }
        terms.add(term);
    }

    private void checkName(String name) {
        if (name.isBlank() || name.startsWith(".") || name.endsWith("__")) {
            throw new IllegalArgumentException(
                    "A name cannot be blank, begin with a dot or end in two underscores, as '" + name + "' does.");
        }
        if (parameters.containsKey(name)) {
            throw new IllegalArgumentException("There is already a parameter called " + name + ".");
        }
    }

    Target target() {
        if (parameters.isEmpty()) {
            throw new IllegalArgumentException("The density has no parameters.");
        }
        return new Target(
                List.copyOf(coordinates),
                graph.sum(terms),
                List.copyOf(starts),
                Collections.nCopies(starts.size(), SPREAD),
                List.copyOf(parameters.keySet()),
                List.copyOf(parameters.values()));
    }
}
