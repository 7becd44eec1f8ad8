package dev.shoal.jobs.kinds.profile;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Substitution;
import dev.shoal.autodiff.Tape;
import dev.shoal.jobs.core.Execution;
import dev.shoal.jobs.source.StockProblem;
import dev.shoal.model.Problem;
import dev.shoal.model.Unknown;
import dev.shoal.model.display.DataSet;
import dev.shoal.model.display.Observation;
import dev.shoal.sampler.NoFiniteStartException;
import dev.shoal.sampler.search.Mode;
import dev.shoal.sampler.search.Objective;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds the mode with one estimated parameter held at a value, and splits the objective there by data set. */
final class Profiler {
    private final StockProblem subject;
    private final int place;
    private final Execution execution;
    private final Map<String, String> titles = new LinkedHashMap<>();
    /** The objective, and then its parts. */
    private final Tape parts;

    private final Map<Double, Profile.Point> found = new HashMap<>();

    Profiler(StockProblem subject, int place, Execution execution) {
        this.subject = subject;
        this.place = place;
        this.execution = execution;
        Problem problem = subject.problem();
        Expr objective = problem.objective();
        List<Expr> terms = new ArrayList<>();
        for (DataSet set : problem.display().dataSets()) {
            titles.put(set.name(), set.title());
            terms.add(objective
                    .graph()
                    .sum(set.observations().stream()
                            .map(Observation::logLikelihood)
                            .toList())
                    .negate());
        }
        problem.display().unchecked().forEach((name, logLikelihood) -> {
            titles.put(name, name);
            terms.add(logLikelihood.negate());
        });
        Unknown held = problem.estimated().get(place);
        Expr prior = held.prior().logKernel(problem.inputs().get(place)).negate();
        if (!prior.isConstant()) {
            titles.put("own_prior", "Prior of " + held.name());
            terms.add(prior);
        }
        titles.put("priors_and_penalties", prior.isConstant() ? "Priors and penalties" : "Other priors and penalties");
        terms.add(objective.minus(objective.graph().sum(terms)));
        terms.add(0, objective);
        parts = problem.tapeOf(terms);
    }

    /** Of the objective's parts, by name. */
    Map<String, String> titles() {
        return titles;
    }

    /** Each value gets a whole search of its own, so that none inherits a local minimum from its neighbour. */
    Profile.Point at(double value) {
        return found.computeIfAbsent(value, this::search);
    }

    private Profile.Point search(double value) {
        execution.stopIfCancelled();
        Problem problem = subject.problem();
        List<Expr> inputs = new ArrayList<>(problem.inputs());
        List<Unknown> others = new ArrayList<>(problem.estimated());
        Expr held = inputs.remove(place);
        others.remove(place);
        if (others.isEmpty()) {
            return point(new double[] {value}, true);
        }
        Objective objective =
                StockProblem.objective(inputs, Substitution.hold(problem.objective(), held, value), others);
        try {
            Mode mode = Mode.find(objective, execution.workers(), execution.quiet());
            double[] rest = mode.point();
            double[] all = new double[rest.length + 1];
            Arrays.setAll(all, i -> i == place ? value : rest[i < place ? i : i - 1]);
            return point(all, mode.converged());
        } catch (NoFiniteStartException e) {
            return undefined(value);
        }
    }

    Profile.Point point(double[] parameters, boolean converged) {
        double[] values = parts.evaluate(subject.withoutNoise(parameters));
        return Double.isFinite(values[0])
                ? new Profile.Point(
                        parameters[place],
                        values[0],
                        converged,
                        StockProblem.named(List.copyOf(titles.keySet()), Arrays.copyOfRange(values, 1, values.length)))
                : undefined(parameters[place]);
    }

    private Profile.Point undefined(double value) {
        Map<String, Double> nothing = new LinkedHashMap<>();
        titles.keySet().forEach(name -> nothing.put(name, Double.NaN));
        return new Profile.Point(value, Double.NaN, false, nothing);
    }
}
