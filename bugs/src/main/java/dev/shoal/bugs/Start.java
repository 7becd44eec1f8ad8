package dev.shoal.bugs;

import dev.shoal.autodiff.Ancestry;
import dev.shoal.autodiff.Copy;
import dev.shoal.autodiff.Evaluator;
import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.autodiff.Tape;
import dev.shoal.bugs.data.BugsData;
import dev.shoal.bugs.data.DataArray;
import dev.shoal.data.InputException;
import dev.shoal.model.distribution.Distribution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds a point with a finite density, from the initial values or from typical ones, for the search to begin at. */
final class Start {
    /** Bounds the operands evaluated in the whole search, so that a hopeless model is refused within seconds. */
    private static final double MOST_WORK = 3e8;

    /** The random moves of one round. */
    private static final int TRIES = 24;

    /** A round that mends no node doubles the reach of the moves, which begins again at 1 after so many. */
    private static final int DOUBLINGS = 12;

    private static final int MOST_IDLE_ROUNDS = 5 * DOUBLINGS;
    private static final int LISTED = 6;

    /**
     * A value that is typical of a vague prior can be absurd, as a log recruitment of 67 is under a wide half-normal.
     * Below this log density, points whose coordinates are held within the {@link #REACHES} are tried too.
     */
    private static final double ABSURD = -1e15;

    private static final List<Double> REACHES = List.of(12.0, 3.0, 0.0);

    private final Network network;
    private final Coordinates coordinates;
    private final List<Stochastic> nodes;
    private final List<Expr> terms;
    private final Tape tape;
    private final Evaluator evaluator;

    /** A point, with the nodes whose density is not finite there and the log density of the rest. */
    private static final class Trial {
        static final Comparator<Trial> BEST_FIRST =
                Comparator.<Trial>comparingInt(trial -> trial.faulty.length).thenComparingDouble(trial -> -trial.rest);

        final double[] point;
        final int[] faulty;
        final double rest;

        Trial(double[] point, double[] terms) {
            this.point = point;
            faulty = IntStream.range(0, terms.length)
                    .filter(i -> !Double.isFinite(terms[i]))
                    .toArray();
            rest = Arrays.stream(terms).filter(Double::isFinite).sum();
        }
    }

    Start(Network network, Coordinates coordinates) {
        this.network = network;
        this.coordinates = coordinates;
        nodes = List.copyOf(coordinates.terms.keySet());
        terms = List.copyOf(coordinates.terms.values());
        tape = Tape.compile(coordinates.inputs, terms);
        evaluator = tape.evaluator(1);
    }

    /** Throws an {@link InputException} that names a node, if the density is finite nowhere that it looks. */
    Coordinates.Point find(List<Map<Expr, Double>> inits) {
        List<Map<Expr, Double>> sets = inits.isEmpty() ? List.of(Map.of()) : inits;
        Map<Expr, Double> given = sets.size() == 1
                ? sets.get(0)
                : sets.stream()
                        .min(Comparator.comparing(set -> trial(coordinates.of(set)), Trial.BEST_FIRST))
                        .orElseThrow();
        Coordinates.Point first = coordinates.of(given);
        Trial best = trial(first);
        if (best.faulty.length == 0 && best.rest > ABSURD) {
            return first;
        }
        best = mended(best);
        for (double reach : REACHES) {
            Coordinates.Point modest = coordinates.of(given, reach);
            Trial trial = trial(modest);
            if (trial.faulty.length == 0 && Trial.BEST_FIRST.compare(trial, best) < 0) {
                first = modest;
                best = trial;
            }
        }
        if (best.faulty.length > 0) {
            throw blame(best);
        }
        return new Coordinates.Point(Arrays.stream(best.point).boxed().toList(), first.spreads());
    }

    /** Moves a point until no node is faulty, or no move helps. */
    private Trial mended(Trial from) {
        Trial best = from;
        SplittableRandom random = new SplittableRandom(1);
        double rounds = MOST_WORK / TRIES / tape.operands();
        for (int round = 0, idle = 0;
                best.faulty.length > 0 && round <= rounds && idle <= MOST_IDLE_ROUNDS;
                round++, idle++) {
            Trial next = mend(best, StrictMath.pow(2, idle % DOUBLINGS), random);
            if (next.faulty.length < best.faulty.length) {
                best = next;
                idle = -1;
            }
        }
        return best;
    }

    /** The best of some random moves of the coordinates that one faulty node depends on. */
    private Trial mend(Trial from, double reach, SplittableRandom random) {
        Expr term = terms.get(from.faulty[random.nextInt(from.faulty.length)]);
        Predicate<Expr> matters = Ancestry.behind(coordinates.graph, List.of(term), Map.of());
        int[] movable = IntStream.range(0, from.point.length)
                .filter(i -> matters.test(coordinates.inputs.get(i)))
                .toArray();
        List<Trial> trials = new ArrayList<>(List.of(from));
        for (int k = 0; k < TRIES && movable.length > 0; k++) {
            double[] point = from.point.clone();
            for (int moves = k % 3 == 2 ? movable.length : 1 + k % 3; moves > 0; moves--) {
                point[movable[random.nextInt(movable.length)]] += reach * (2 * random.nextDouble() - 1);
            }
            trials.add(trial(point));
        }
        return trials.stream().min(Trial.BEST_FIRST).orElseThrow();
    }

    private Trial trial(Coordinates.Point point) {
        return trial(point.values().stream().mapToDouble(Double::doubleValue).toArray());
    }

    private Trial trial(double[] point) {
        double[] values = new double[terms.size()];
        evaluator.setInputs(0, point);
        evaluator.run();
        evaluator.getOutputs(0, 0, values);
        return new Trial(point, values);
    }

    private InputException blame(Trial trial) {
        Stochastic node = nodes.get(trial.faulty[0]);
        Graph scratch = new Graph();
        Copy toConstants = new Copy(coordinates.graph, scratch);
        for (int i = 0; i < trial.point.length; i++) {
            toConstants.replace(coordinates.inputs.get(i), scratch.constant(trial.point[i]));
        }
        Conditional law = node.law.in(coordinates.copy).in(toConstants);
        String reason = "Its density is 0 or undefined.";
        try {
            Distribution distribution = law.distribution();
            if (!network.censored.contains(node)) {
                distribution.checkObserved(toConstants.of(coordinates.copy.of(node.values)));
            }
        } catch (InputException e) {
            reason = String.valueOf(e.getMessage());
        }
        String parents = law.parents().stream()
                .limit(LISTED)
                .map(parent -> Refusal.number(parent.constantValue()))
                .collect(Collectors.joining(", "));
        return node.refusal("No values of the unknowns were found at which it is possible. At the best of them, "
                + node.text() + " has the arguments " + parents + ". " + reason
                + " If the model and data are right, give initial values.");
    }

    /** A set of initial values, by the inputs of the network. Any that cannot be used is refused or reported. */
    Map<Expr, Double> read(BugsData set, Consumer<String> notices) {
        Set<Expr> inputs = Set.copyOf(network.inputs());
        Map<Expr, Double> given = new HashMap<>();
        Set<String> idle = new TreeSet<>();
        for (String name : set.names()) {
            DataArray values = set.get(name).orElseThrow();
            NodeArray array = network.array(name).orElse(null);
            if (array == null || array.nodes.isEmpty()) {
                idle.add(name);
                continue;
            }
            if (!NodeArray.dropped(values.shape()).equals(NodeArray.dropped(array.shape))) {
                throw InputException.at(
                        "inits",
                        "The initial values give " + name + " " + NodeArray.describe(values.shape()) + ", but it has "
                                + NodeArray.describe(array.shape) + ". Write NA for the cells that need none.");
            }
            for (int cell = 0; cell < values.size(); cell++) {
                Node node = array.definers[cell];
                if (node != null && node.relation instanceof Syntax.Random && inputs.contains(value(array, cell))) {
                    given.put(value(array, cell), values.get(cell));
                } else if (!Double.isNaN(values.get(cell))) {
                    idle.add(name);
                }
            }
        }
        given.values().removeIf(value -> value.isNaN());
        if (!idle.isEmpty()) {
            notices.accept("Initial values have no effect on what is observed, computed, only predicted, or not in the"
                    + " model: " + String.join(", ", idle) + ".");
        }
        network.unknowns.forEach(node -> check(node, given));
        return given;
    }

    private static Expr value(NodeArray array, int cell) {
        return Objects.requireNonNull(array.values[cell]);
    }

    private void check(Stochastic node, Map<Expr, Double> given) {
        if (!node.values.stream().allMatch(given::containsKey)) {
            return;
        }
        try {
            node.law
                    .distribution()
                    .checkObserved(node.values.stream()
                            .map(value -> network.graph.constant(given.getOrDefault(value, 0.0)))
                            .toList());
        } catch (InputException e) {
            String message = node.refusal("Its initial value is impossible. " + e.getMessage())
                    .getMessage();
            throw InputException.at("inits", String.valueOf(message));
        }
    }
}
