package dev.shoal.bugs;

import dev.shoal.autodiff.Copy;
import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.data.InputException;
import dev.shoal.model.distribution.Constrained;
import dev.shoal.model.distribution.Distribution;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The posterior of a network over free coordinates, in a graph of its own. */
final class Coordinates {
    final Graph graph = new Graph();

    /** From the network's graph to this one. */
    final Copy copy;

    final List<Expr> inputs = new ArrayList<>();

    /** Each node's share of the log density, with the Jacobian of its coordinates. */
    final Map<Stochastic, Expr> terms = new LinkedHashMap<>();

    private final Network network;
    private final ImpliedBounds bounds;
    private final Map<Stochastic, Evidence> evidence;

    /** A centre for the starts and a spread, for each coordinate. */
    record Point(List<Double> values, List<Double> spreads) {}

    /** An unknown for which there is evidence is {@link Standardised}; any other is only freed of its bounds. */
    Coordinates(Network network, ImpliedBounds bounds, Map<Stochastic, Evidence> evidence) {
        this.network = network;
        this.bounds = bounds;
        this.evidence = evidence;
        copy = new Copy(network.graph, graph);
        for (Stochastic node : network.unknowns) {
            try {
                Conditional support = bounds.of(node).in(copy);
                Distribution chart = support.distribution();
                List<Expr> u =
                        Stream.generate(graph::input).limit(chart.coordinates()).toList();
                inputs.addAll(u);
                Evidence own = evidence.get(node);
                Constrained x =
                        own == null ? chart.constrain(u) : new Standardised(support, own.in(copy)).constrain(u.get(0));
                node.replace(copy, x.values());
                terms.put(node, node.logDensity(copy).plus(x.logJacobian()));
            } catch (InputException e) {
                throw node.refusal("Its parents leave it no value. " + e.getMessage());
            }
        }
        terms.putAll(network.likelihood(copy));
    }

    Expr logDensity() {
        return graph.sum(List.copyOf(terms.values()));
    }

    /**
     * The coordinates of a point. An unknown that is given no value takes a typical one, given its parents.
     *
     * @param given values, by the inputs of the network
     */
    Point of(Map<Expr, Double> given) {
        return of(given, Double.POSITIVE_INFINITY);
    }

    /** The same, but a typical value is moved to where its plain coordinates are within this reach of 0. */
    Point of(Map<Expr, Double> given, double reach) {
        Graph scratch = new Graph();
        Copy constants = new Copy(network.graph, scratch);
        Point point = new Point(new ArrayList<>(), new ArrayList<>());
        for (Stochastic node : network.unknowns) {
            int count = node.law.distribution().coordinates();
            List<Expr> x = node.values.stream()
                    .map(value -> scratch.constant(given.getOrDefault(value, Double.NaN)))
                    .toList();
            List<Expr> u = Collections.nCopies(count, scratch.constant(0));
            List<Expr> spread = Collections.nCopies(count, scratch.constant(1));
            try {
                Conditional support = bounds.of(node).in(constants);
                Distribution chart = support.distribution();
                boolean inside = isFinite(x) && isFinite(chart.unconstrain(x));
                x = inside ? x : chart.typical();
                if (!isFinite(chart.unconstrain(x))) {
                    x = chart.constrain(u).values();
                }
                if (!inside && Double.isFinite(reach)) {
                    x = chart.constrain(chart.unconstrain(x).stream()
                                    .map(each -> each.min(reach).max(-reach))
                                    .toList())
                            .values();
                }
                Evidence own = evidence.get(node);
                u = own == null
                        ? chart.unconstrain(x)
                        : List.of(new Standardised(support, own.in(constants)).unconstrain(x.get(0)));
                spread = own == null ? chart.spread() : spread;
            } catch (InputException e) {
                // Its parents' values are not valid here. The search for a finite density moves them.
            }
            node.replace(constants, x);
            u.forEach(each -> point.values().add(isFinite(List.of(each)) ? each.constantValue() : 0));
            spread.forEach(each -> point.spreads().add(each.constantValue() > 0 ? each.constantValue() : 1));
        }
        return point;
    }

    private static boolean isFinite(List<Expr> constants) {
        return constants.stream().allMatch(each -> Double.isFinite(each.constantValue()));
    }
}
