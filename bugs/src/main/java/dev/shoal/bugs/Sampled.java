package dev.shoal.bugs;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.autodiff.Tape;
import dev.shoal.bugs.data.BugsData;
import dev.shoal.model.Posterior;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** The posterior of a network as a sampler takes it: with a start, and in a second form where it has random effects. */
final class Sampled {
    final ImpliedBounds bounds;

    private final Network network;
    private final List<Expr> parameters;
    private final Coordinates plain;
    private final Coordinates.Point start;

    /** The parameters are the network's inputs, in the order in which they are reported. */
    Sampled(Network network, List<Expr> parameters, List<BugsData> inits, Consumer<String> notices) {
        this.network = network;
        this.parameters = parameters;
        bounds = new ImpliedBounds(network);
        plain = new Coordinates(network, bounds, Map.of());
        if (parameters.isEmpty()) {
            start = plain.of(Map.of());
            if (!inits.isEmpty()) {
                notices.accept("The initial values have no effect: every node is drawn directly.");
            }
            return;
        }
        Start search = new Start(network, plain);
        start = search.find(inits.stream().map(set -> search.read(set, notices)).toList());
        if (inits.size() > 1) {
            notices.accept("The search for the posterior's bulk begins at the most probable of the " + inits.size()
                    + " sets of initial values. The chains start scattered about what it finds.");
        }
    }

    /** The parameters at the start. */
    double[] start() {
        return parameters.isEmpty()
                ? new double[0]
                : Tape.compile(plain.inputs, plain.copy.of(parameters))
                        .evaluate(start.values().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray());
    }

    Posterior posterior() {
        if (plain.inputs.isEmpty()) {
            // Every node is drawn directly, but a chain must have something to move.
            Expr idle = new Graph().input();
            return new Posterior(List.of(idle), idle.square().times(-0.5), List.of(0.0), List.of(1.0), List.of());
        }
        return posterior(plain, start, this::standardised);
    }

    private Optional<Posterior> standardised(double[] values) {
        Map<Expr, Double> point = new HashMap<>();
        for (int i = 0; i < values.length; i++) {
            point.put(parameters.get(i), values[i]);
        }
        Map<Stochastic, Evidence> evidence = new EvidenceSearch(network, point).evidence();
        // A staircase has no curvature, so it would pass for no evidence however much the data say.
        evidence.keySet().removeIf(network.rounded());
        if (evidence.isEmpty()) {
            return Optional.empty();
        }
        Coordinates coordinates = new Coordinates(network, bounds, evidence);
        return Optional.of(posterior(coordinates, coordinates.of(point), again -> Optional.empty()));
    }

    private Posterior posterior(Coordinates coordinates, Coordinates.Point at, Posterior.Rewriting rewriting) {
        return new Posterior(
                coordinates.inputs,
                coordinates.logDensity(),
                at.values(),
                at.spreads(),
                coordinates.copy.of(parameters),
                rewriting);
    }
}
