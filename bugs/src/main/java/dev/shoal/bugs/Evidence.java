package dev.shoal.bugs;

import dev.shoal.autodiff.Copy;
import dev.shoal.autodiff.Evaluator;
import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.autodiff.Lanes;
import dev.shoal.autodiff.Tape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What the data say of one random effect, roughly: the likelihood as a normal curve in the effect, or in its log.
 *
 * @param precision 0 if they say nothing
 * @param weighted the curve's mean times its precision
 */
record Evidence(double precision, double weighted) {
    /** Each effect takes two gradients a level. This bounds their operands. */
    private static final double MOST_WORK = 4e10;

    /** The data reach an effect directly, or through an effect below it. */
    private static final int LEVELS = Integer.getInteger("levels", 2);

    private static final double STEP = 1e-3;

    /** The unknowns that are normal, lognormal or t, with a mean or precision that is itself unknown. */
    static List<Stochastic> effects(Network network) {
        return network.unknowns.stream()
                .filter(node -> node.law.is("dnorm") || node.law.is("dlnorm") || node.law.is("dt"))
                .filter(node -> !node.law.argument(0).isConstant()
                        || !node.law.argument(1).isConstant())
                .toList();
    }

    /** Of each effect, near a point that has a value for every input. Empty if that would take too long. */
    static Map<Stochastic, Evidence> near(Network network, Map<Expr, Double> point) {
        List<Stochastic> effects = effects(network);
        Graph graph = new Graph();
        Copy varying = new Copy(network.graph, graph);
        Copy fixed = new Copy(network.graph, graph);
        Map<Expr, Expr> free = new HashMap<>();
        List<Expr> inputs = new ArrayList<>();
        double[] at = new double[effects.size()];
        for (Stochastic effect : effects) {
            Expr y = graph.input();
            double x = point.getOrDefault(effect.values.get(0), Double.NaN);
            at[inputs.size()] = effect.law.is("dlnorm") ? StrictMath.log(x) : x;
            free.put(effect.values.get(0), effect.law.is("dlnorm") ? y.exp() : y);
            inputs.add(y);
        }
        for (Expr input : network.inputs()) {
            Expr value = graph.constant(point.getOrDefault(input, Double.NaN));
            fixed.replace(input, value);
            varying.replace(input, free.getOrDefault(input, value));
        }
        double[] precisions = effects.stream()
                .mapToDouble(effect -> fixed.of(effect.law.argument(1)).constantValue())
                .toArray();
        Expr likelihood = graph.sum(
                network.observed.stream().map(node -> node.logDensity(varying)).toList());
        Map<Stochastic, Evidence> evidence = new HashMap<>();
        List<Expr> terms = new ArrayList<>();
        for (int level = 0; level < LEVELS && !effects.isEmpty(); level++) {
            Tape tape = Tape.withGradient(inputs, likelihood.plus(graph.sum(terms)));
            if (2.0 * LEVELS * at.length * tape.operands() > MOST_WORK) {
                return Map.of();
            }
            List<Evidence> found = curves(tape, at, precisions);
            terms.clear();
            for (int i = 0; i < at.length; i++) {
                evidence.put(effects.get(i), found.get(i));
                terms.add(found.get(i).onMean(varying.of(effects.get(i).law.argument(0)), precisions[i]));
            }
        }
        return evidence;
    }

    /** The log-likelihood of the mean of an effect with this evidence, the effect integrated out. */
    private Expr onMean(Expr mean, double priorPrecision) {
        return precision == 0
                ? mean.graph().constant(0)
                : mean.minus(weighted / precision).square().times(-0.5 / (1 / precision + 1 / priorPrecision));
    }

    /** From the slope a small step to either side of the point, along each effect. */
    private static List<Evidence> curves(Tape withGradient, double[] at, double[] priorPrecisions) {
        Evaluator evaluator = withGradient.evaluator(Lanes.available());
        int lanes = evaluator.lanes();
        double[] slopes = new double[2 * at.length];
        double[] steps = new double[at.length];
        for (int first = 0; first < slopes.length; first += lanes) {
            int end = Math.min(first + lanes, slopes.length);
            for (int k = first; k < end; k++) {
                steps[k / 2] = STEP / Math.sqrt(priorPrecisions[k / 2]);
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
            double weighted = precision * at[i] + (slopes[2 * i] + slopes[2 * i + 1]) / 2;
            curves.add(
                    precision > 0 && Double.isFinite(weighted)
                            ? new Evidence(precision, weighted)
                            : new Evidence(0, 0));
        }
        return curves;
    }
}
