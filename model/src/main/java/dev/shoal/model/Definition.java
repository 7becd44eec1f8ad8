package dev.shoal.model;

import dev.shoal.autodiff.Condition;
import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.autodiff.Interval;
import dev.shoal.model.display.Display;
import dev.shoal.model.distribution.Gaussian;
import dev.shoal.model.distribution.ScalarDistribution;
import dev.shoal.model.likelihood.BestVariance;
import dev.shoal.model.likelihood.Data;
import dev.shoal.model.likelihood.Datum;
import dev.shoal.model.likelihood.Independent;
import dev.shoal.model.likelihood.Likelihood;
import dev.shoal.model.prior.Prior;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a model writes its {@link Equations} into: it hands out parameters, and collects priors and outputs. */
public final class Definition {
    final Map<String, Unknown> unknowns = new LinkedHashMap<>();
    final Map<String, Expr> values = new LinkedHashMap<>();
    final Map<String, Expr> components = new LinkedHashMap<>();
    final Map<String, Expr> outputs = new LinkedHashMap<>();
    final Map<Alert, Expr> alerts = new LinkedHashMap<>();
    final List<Coordinate> coordinates = new ArrayList<>();
    final List<Expr> logJacobians = new ArrayList<>();
    final List<Expr> noise = new ArrayList<>();
    final List<String> notices = new ArrayList<>();

    @Nullable
    Expr aic;

    @Nullable
    List<String> monitored;

    private final int mostNodes;
    private final Graph graph = new Graph();
    private final Display display = new Display();
    private final StatedPriors priors;
    private final boolean sampling;
    private final Map<String, Expr> hierarchicalPriors = new LinkedHashMap<>();
    private boolean priorsTaken;

    record Coordinate(Expr input, double start, double spread) {}

    Definition(StatedPriors priors, boolean sampling, int mostNodes) {
        this.mostNodes = mostNodes;
        this.priors = priors;
        this.sampling = sampling;
        notices.addAll(priors.doubts());
    }

    public Graph graph() {
        return graph;
    }

    /** Refuses at once a model that is sure to outgrow its limit. One that does not say so is stopped as it grows. */
    public void expectNodes(double atLeast) {
        Memory.requireNodes(atLeast, mostNodes, "Fit fewer years, ages or length classes");
    }

    /** Where the model declares what its outputs mean. */
    public Display display() {
        return display;
    }

    public Expr constant(double value) {
        return graph.constant(value);
    }

    /** The parameter's value: a constant if its prior fixes it. */
    public Expr parameter(Parameter parameter) {
        Unknown unknown = unknown(parameter);
        if (unknown.isFixed()) {
            return register(unknown, constant(unknown.start()));
        }
        if (!sampling) {
            return register(unknown, graph.input());
        }
        Interval bounds = unknown.bounds();
        Expr u = coordinate(bounds.unconstrain(unknown.start()), unknown.spread());
        logJacobian(bounds.logJacobian(u));
        return register(unknown, bounds.constrain(u));
    }

    /** The prior, bounds and start that hold for a parameter. Asking does not make it part of the model. */
    public Unknown unknown(Parameter parameter) {
        return priors.resolve(parameter);
    }

    /**
     * Gives the log prior density of a parameter that was declared with no {@link Prior}, because it depends on others.
     * It counts towards {@link #logPrior}, unless a stated prior has replaced it.
     *
     * @return what counts: the density, or 0
     */
    public Expr hierarchicalPrior(Parameter parameter, Expr logDensity) {
        requirePriorsOpen();
        Expr counted = unknown(parameter).hierarchical() ? logDensity : constant(0);
        hierarchicalPriors.put(parameter.variable(), counted);
        return counted;
    }

    /** The same for a normal prior, which the checks are then told of. The parameter must have been taken. */
    public Expr hierarchicalPrior(Parameter parameter, Gaussian prior) {
        display.declare(shown -> shown.prior(parameter.variable(), prior));
        return hierarchicalPrior(parameter, prior.logDensity(lookUp(values, parameter.variable())));
    }

    /**
     * States a likelihood. The pointwise log-likelihoods, residuals and replicates of the checks all follow from it.
     *
     * @return the negative log-likelihood, which the objective must hold
     */
    public Expr observe(Likelihood likelihood) {
        display.declare(likelihood::addTo);
        return likelihood.nll();
    }

    /** The same for independent data. The function is called once for each row, in order. */
    public <T extends Datum> Expr observe(Data<T> data, Function<T, ScalarDistribution> distribution) {
        return observe(new Independent(graph).add(data, distribution));
    }

    /** The same for data that share a variance at its best value. */
    public <T extends Datum> Expr observe(Data<T> data, BestVariance<T> errors) {
        return observe(errors.likelihood(data));
    }

    /** The log density of all priors, each stated one integrating to 1. The objective must hold this or its kernel. */
    public Expr logPrior() {
        return sumOfPriors(Prior::logDensity);
    }

    /** The same, without the stated priors' constants. */
    public Expr logPriorKernel() {
        return sumOfPriors(Prior::logKernel);
    }

    private Expr sumOfPriors(BiFunction<Prior, Expr, Expr> term) {
        priorsTaken = true;
        List<Expr> terms = new ArrayList<>();
        unknowns.forEach((name, unknown) -> terms.add(
                unknown.hierarchical()
                        ? lookUp(hierarchicalPriors, name)
                        : term.apply(unknown.prior(), lookUp(values, name))));
        return graph.sum(terms);
    }

    /** The number of parameters so far that are not fixed. */
    public int estimated() {
        return (int) unknowns.values().stream().filter(u -> !u.isFixed()).count();
    }

    /** Names a part of the objective, or a total of parts, and returns it. Name parts before their totals. */
    public Expr component(String name, Expr value) {
        putOnce(components, name, value);
        return value;
    }

    /** Akaike's criterion, where it is not 2 objective + 2 {@link #estimated}. */
    public void aic(Expr value) {
        aic = value;
    }

    /** Reports a declared output, and returns it. */
    public Expr output(String name, Expr value) {
        putOnce(outputs, name, value);
        return value;
    }

    public Expr output(String name, int index, Expr value) {
        return output(name, String.valueOf(index), value);
    }

    /** The index has commas between its parts, as in "2006,1". */
    public Expr output(String name, String index, Expr value) {
        return output(new VariableName(name, index).toString(), value);
    }

    /** A standard normal variate for a predictive output: fresh for each draw, and 0 at a mode. */
    public Expr noise() {
        Expr variate = graph.input();
        noise.add(variate);
        return variate;
    }

    /** Names the variables that a run keeps and lists, where the user has the choice of them. */
    public void monitor(List<String> variables) {
        monitored = List.copyOf(variables);
    }

    public void alert(Alert alert, Condition condition) {
        alerts.put(alert, condition.select(1, 0));
    }

    /** Tells the user, before any search, of something that these tables and settings imply. */
    public void notice(String sentence) {
        notices.add(sentence);
    }

    /**
     * Whether this is the density that is sampled. Only then may a model take {@link #coordinate}s of its own in place
     * of as many parameters, {@link #bind} those to them, and add the {@link #logJacobian} of that change.
     */
    public boolean sampling() {
        return sampling;
    }

    /** A real number for the sampler to move, with the centre and spread of its starts. */
    public Expr coordinate(double start, double spread) {
        if (!sampling) {
            throw new IllegalStateException("Coordinates exist only while sampling");
        }
        Expr input = graph.input();
        coordinates.add(new Coordinate(input, start, spread));
        return input;
    }

    /** Makes an estimated parameter a function of coordinates. Outside its bounds the density is 0. */
    public Expr bind(Parameter parameter, Expr value) {
        Unknown unknown = unknown(parameter);
        if (!sampling || unknown.isFixed()) {
            throw new IllegalStateException(unknown.name() + " cannot be bound");
        }
        if (unknown.bounds().hasLower()) {
            rejectIf(value.below(unknown.bounds().lower()));
        }
        if (unknown.bounds().hasUpper()) {
            rejectIf(value.above(unknown.bounds().upper()));
        }
        return register(unknown, value);
    }

    /** Adds ln |d parameters / d coordinates| to the density that is sampled. */
    public void logJacobian(Expr term) {
        logJacobians.add(term);
    }

    /** Makes the density that is sampled 0 where coordinates stand for no parameters. */
    public void rejectIf(Condition condition) {
        logJacobian(condition.select(Double.NEGATIVE_INFINITY, 0));
    }

    /** Runs the equations, and returns the objective. */
    Expr write(Equations equations) {
        Expr objective = graph.watched(this::expectNodes, () -> equations.define(this));
        if (!priorsTaken) {
            throw new IllegalStateException("The objective leaves out the priors");
        }
        return objective;
    }

    private Expr register(Unknown unknown, Expr value) {
        requirePriorsOpen();
        putOnce(values, unknown.name(), value);
        unknowns.put(unknown.name(), unknown);
        return value;
    }

    private void requirePriorsOpen() {
        if (priorsTaken) {
            throw new IllegalStateException("The priors have been summed already");
        }
    }

    private static void putOnce(Map<String, Expr> named, String name, Expr value) {
        if (named.put(name, value) != null) {
            throw new IllegalStateException(name + " is defined twice");
        }
    }

    static Expr lookUp(Map<String, Expr> named, String name) {
        Expr value = named.get(name);
        if (value == null) {
            throw new IllegalArgumentException("The equations define nothing for " + name);
        }
        return value;
    }
}
