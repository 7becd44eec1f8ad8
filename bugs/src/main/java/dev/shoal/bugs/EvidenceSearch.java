package dev.shoal.bugs;

import dev.shoal.autodiff.Calculus;
import dev.shoal.autodiff.Condition;
import dev.shoal.autodiff.Copy;
import dev.shoal.autodiff.Evaluator;
import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.autodiff.Lanes;
import dev.shoal.autodiff.Tape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Finds the {@link Evidence} on a network's random effects. A normal observation that is linear in an effect gives its
 * evidence exactly, as a function of the other unknowns. All else is taken as it is near one point.
 */
final class EvidenceSearch {
    /** Each effect takes two gradients a level. This bounds their operands. */
    private static final double MOST_WORK = 4e10;

    /** Each observation takes a sweep over the graph. This bounds the nodes swept. */
    private static final double MOST_SWEPT = 1e9;

    /** The data reach an effect directly, or through an effect below it. */
    private static final int LEVELS = 2;

    /** A difference of slopes is taken over this many prior sds: too few to bend, and enough to outlast rounding. */
    private static final double STEP_IN_SDS = 1e-3;

    /** Two values whose ratio is this near 1 differ by rounding alone. */
    private static final double ROUNDING = 1e-9;

    /** To learn whether a slope depends on some inputs, each is moved by at least this share of its value. */
    private static final double LEAST_MOVE = 0.01;

    /** Neighbouring inputs move by shares this far apart, so that a ratio of two of them moves too. */
    private static final double MOVE_SPACING = 0.001;

    /** The shares repeat after so many inputs, which keeps every move small. */
    private static final int DIFFERENT_MOVES = 7;

    /** Less than this share of an effect's evidence is the error of the differences. */
    private static final double NEGLIGIBLE = 1e-4;

    private final Network network;
    private final Map<Expr, Double> point;
    private final List<Stochastic> effects;
    private final Graph scratch = new Graph();
    private final Copy fixed;

    /** The point has a value for each input of the network. */
    EvidenceSearch(Network network, Map<Expr, Double> point) {
        this.network = network;
        this.point = point;
        effects = network.unknowns.stream().filter(Stochastic::isEffect).toList();
        fixed = shifted(Set.of());
    }

    /** In the network's graph. Empty if finding it would take too long. */
    Map<Stochastic, Evidence> evidence() {
        Map<Stochastic, Evidence> evidence = new HashMap<>();
        List<Evidence> totals = effects.isEmpty() ? List.of() : totals();
        Map<Stochastic, Evidence> exact = totals.isEmpty() ? Map.of() : exact();
        for (int i = 0; i < totals.size(); i++) {
            Evidence own = exact.getOrDefault(effects.get(i), constant(network.graph, 0, 0));
            double total = totals.get(i).precision().constantValue();
            double rest = total - at(own.precision(), fixed);
            double weighted = totals.get(i).weighted().constantValue() - at(own.weighted(), fixed);
            evidence.put(
                    effects.get(i),
                    rest > NEGLIGIBLE * total ? own.plus(constant(network.graph, rest, weighted)) : own);
        }
        effects.stream()
                .filter(effect -> effect.law.is("dgamma") && !totals.isEmpty())
                .collect(Collectors.groupingBy(effect -> effect.node.array, LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(gammas -> followLevel(gammas, evidence));
        return evidence;
    }

    /**
     * A Dirichlet is often written as gamma variates over their sum. The data then see only ratios, so what they say of
     * each variate moves with the level that the prior gives to all.
     */
    private void followLevel(List<Stochastic> gammas, Map<Stochastic, Evidence> evidence) {
        Set<Expr> inputs = gammas.stream().map(node -> node.values.get(0)).collect(Collectors.toSet());
        Copy doubled = new Copy(network.graph, scratch);
        network.inputs()
                .forEach(input ->
                        doubled.replace(input, scratch.constant(value(input) * (inputs.contains(input) ? 2 : 1))));
        Expr level = network.graph
                .sum(gammas.stream()
                        .map(node -> node.law.argument(0).over(node.law.argument(1)))
                        .toList())
                .log();
        int last = network.lastUnknown()
                .apply(level)
                .map(network.unknowns::indexOf)
                .orElse(-1);
        double ratio =
                logLikelihood(doubled).constantValue() / logLikelihood(fixed).constantValue();
        if (Math.abs(ratio - 1) < ROUNDING && last < network.unknowns.indexOf(gammas.get(0))) {
            Expr shift = level.minus(at(level, fixed));
            gammas.forEach(node -> evidence.computeIfPresent(node, (key, own) -> own.shifted(shift)));
        }
    }

    private Expr logLikelihood(Copy copy) {
        return scratch.sum(List.copyOf(network.likelihood(copy).values()));
    }

    private double value(Expr input) {
        return point.getOrDefault(input, Double.NaN);
    }

    /** The effect at the point, on the scale where it is normal. */
    private double reference(Stochastic effect) {
        double x = value(effect.values.get(0));
        return EffectPrior.inLogs(effect.law) ? StrictMath.log(x) : x;
    }

    /** Gives constants at the point, but with some inputs moved a little, each by its own share. */
    private Copy shifted(Set<Expr> moved) {
        Copy copy = new Copy(network.graph, scratch);
        int count = 0;
        for (Expr input : network.inputs()) {
            double share = moved.contains(input) ? LEAST_MOVE + MOVE_SPACING * (count++ % DIFFERENT_MOVES) : 0;
            copy.replace(input, scratch.constant(value(input) * (1 - share)));
        }
        return copy;
    }

    private static double at(Expr expr, Copy constants) {
        return constants.of(expr).constantValue();
    }

    private static Evidence constant(Graph graph, double precision, double weighted) {
        boolean usable = precision > 0 && Double.isFinite(precision) && Double.isFinite(weighted);
        return new Evidence(graph.constant(usable ? precision : 0), graph.constant(usable ? weighted : 0));
    }

    /** An observation counts for the last unknown that it depends on, as in a Kalman filter. */
    private Map<Stochastic, Evidence> exact() {
        Map<Stochastic, List<Stochastic>> owned = new LinkedHashMap<>();
        List<Stochastic> normal = network.observed.stream()
                .filter(node -> node.law.is("dnorm") || node.law.is("dlnorm"))
                .toList();
        if ((double) normal.size() * network.graph.size() > MOST_SWEPT) {
            return Map.of();
        }
        // The greater depends on all that the mean or the precision does.
        List<Expr> both = normal.stream()
                .map(node -> node.law.argument(0).max(node.law.argument(1)))
                .toList();
        Function<Expr, Optional<Stochastic>> last = network.lastUnknown();
        for (int j = 0; j < normal.size(); j++) {
            Stochastic observation = normal.get(j);
            last.apply(both.get(j))
                    .filter(Stochastic::isEffect)
                    .ifPresent(effect -> owned.computeIfAbsent(effect, key -> new ArrayList<>())
                            .add(observation));
        }
        Copy allMoved = shifted(Set.copyOf(network.inputs()));
        Copy effectsMoved =
                shifted(effects.stream().map(effect -> effect.values.get(0)).collect(Collectors.toSet()));
        Map<Stochastic, Evidence> exact = new HashMap<>();
        owned.forEach((effect, observations) -> exact.put(effect, exact(effect, observations, effectsMoved, allMoved)));
        return exact;
    }

    private Evidence exact(Stochastic effect, List<Stochastic> observations, Copy effectsMoved, Copy allMoved) {
        Graph graph = network.graph;
        Expr x = effect.values.get(0);
        Copy held = new Copy(graph, graph);
        held.replace(x, graph.constant(value(x)));
        List<Expr> precisions = new ArrayList<>();
        List<Expr> pulls = new ArrayList<>();
        for (Stochastic observation : observations) {
            Expr mean = observation.law.argument(0);
            Expr slope = Calculus.gradient(mean, List.of(x)).get(0);
            slope = EffectPrior.inLogs(effect.law) ? slope.times(x) : slope;
            double here = at(slope, fixed);
            if (Math.abs(at(slope, effectsMoved) / here - 1) < ROUNDING) {
                slope = Math.abs(at(slope, allMoved) / here - 1) < ROUNDING ? graph.constant(here) : held.of(slope);
                Expr seen = observation.values.get(0);
                Expr weight = held.of(observation.law.argument(1)).times(slope);
                precisions.add(weight.times(slope));
                pulls.add(weight.times((observation.law.is("dlnorm") ? seen.log() : seen).minus(held.of(mean))));
            }
        }
        Expr precision = graph.sum(precisions);
        Expr pull = graph.sum(pulls);
        // With the effect held, a mean may be undefined where the posterior is not. The map must stay defined there.
        Condition defined = precision
                .min(pull.abs().plus(precision).subtractedFrom(Double.MAX_VALUE))
                .above(0);
        return new Evidence(
                defined.select(precision, 0), defined.select(pull.plus(precision.times(reference(effect))), 0));
    }

    /** All the evidence on each effect at the point, as constants. */
    private List<Evidence> totals() {
        Copy varying = new Copy(network.graph, scratch);
        Map<Expr, Expr> free = new HashMap<>();
        List<Expr> inputs = new ArrayList<>();
        for (Stochastic effect : effects) {
            Expr y = scratch.input();
            free.put(effect.values.get(0), EffectPrior.inLogs(effect.law) ? y.exp() : y);
            inputs.add(y);
        }
        network.inputs().forEach(input -> varying.replace(input, free.getOrDefault(input, fixed.of(input))));
        double[] priors = effects.stream()
                .mapToDouble(effect -> at(EffectPrior.of(effect.law).precision(), fixed))
                .toArray();
        Expr likelihood = logLikelihood(varying);
        List<Evidence> totals = List.of();
        for (int level = 0; level < LEVELS; level++) {
            List<Expr> terms = new ArrayList<>(List.of(likelihood));
            for (int i = 0; i < totals.size(); i++) {
                // The log-likelihood of an effect's mean, with the effect integrated out.
                double precision = totals.get(i).precision().constantValue();
                if (precision > 0) {
                    Expr miss = varying.of(EffectPrior.of(effects.get(i).law).mean())
                            .minus(totals.get(i).weighted().over(precision));
                    terms.add(miss.square().times(-0.5 / (1 / precision + 1 / priors[i])));
                }
            }
            Tape tape = Tape.withGradient(inputs, scratch.sum(terms));
            if (2.0 * LEVELS * effects.size() * tape.operands() > MOST_WORK) {
                return List.of();
            }
            totals = curves(tape, priors);
        }
        return totals;
    }

    /** From the slope a small step to either side of the point, along each effect. */
    private List<Evidence> curves(Tape withGradient, double[] priorPrecisions) {
        double[] at = effects.stream().mapToDouble(this::reference).toArray();
        Evaluator evaluator = withGradient.evaluator(Lanes.available());
        int lanes = evaluator.lanes();
        double[] slopes = new double[2 * at.length];
        double[] steps = new double[at.length];
        for (int first = 0; first < slopes.length; first += lanes) {
            int end = Math.min(first + lanes, slopes.length);
            for (int k = first; k < end; k++) {
                steps[k / 2] = STEP_IN_SDS / Math.sqrt(priorPrecisions[k / 2]);
                evaluator.setInputs(k - first, at);
                evaluator.setInput(k - first, k / 2, at[k / 2] + (k % 2 == 0 ? -1 : 1) * steps[k / 2]);
            }
            evaluator.run();
            for (int k = first; k < end; k++) {
                slopes[k] = evaluator.output(k - first, 1 + k / 2);
            }
        }
        List<Evidence> curves = new ArrayList<>();
        for (int i = 0; i < at.length; i++) {
            double precision = (slopes[2 * i] - slopes[2 * i + 1]) / (2 * steps[i]);
            curves.add(constant(scratch, precision, precision * at[i] + (slopes[2 * i] + slopes[2 * i + 1]) / 2));
        }
        return curves;
    }
}
