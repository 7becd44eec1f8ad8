package dev.shoal.jobs.source;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Lanes;
import dev.shoal.data.InputException;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.result.Headline;
import dev.shoal.model.Declaration;
import dev.shoal.model.Model;
import dev.shoal.model.Output;
import dev.shoal.model.Parameter;
import dev.shoal.model.Problem;
import dev.shoal.model.Settings;
import dev.shoal.model.Unknown;
import dev.shoal.sampler.NoFiniteStartException;
import dev.shoal.sampler.Observer;
import dev.shoal.sampler.Workers;
import dev.shoal.sampler.search.Mode;
import dev.shoal.sampler.search.Objective;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One stock under one scenario, written out as a problem.
 *
 * @param secondsToBuild counts towards the time that a fit took
 */
public record StockProblem(Stock stock, @Nullable String scenario, Problem problem, double secondsToBuild) {
    public static StockProblem of(Stock stock, ScenarioChoice scenario, Settings settings, CheckContext context) {
        long began = System.nanoTime();
        Model model = stock.model();
        Consumer<String> notices = context.notices();
        stock.noticeLeftovers(settings, notices);
        Problem problem = Problem.of(
                model,
                stock.tables(),
                stock.inherited(scenario, notices),
                scenario.given(settings),
                notices,
                context.mostNodes());
        return new StockProblem(stock, scenario.name(), problem, (System.nanoTime() - began) / 1e9);
    }

    /** The choice that gives this problem again, with nothing left to a default. */
    public ProblemChoice resolved() {
        return stock.resolved(List.of(speltOut()));
    }

    /** The scenario with every option and prior spelt out. */
    public ScenarioChoice speltOut() {
        return new ScenarioChoice(scenario, problem.settings());
    }

    /** The names of the estimated parameters. */
    public List<String> estimated() {
        return problem.estimated().stream().map(Unknown::name).toList();
    }

    /** The outputs that a result at one point lists. */
    public List<String> derived() {
        Set<String> estimated = Set.copyOf(estimated());
        return (problem.monitorsAnything() ? problem.monitored() : problem.outputs())
                .stream().filter(name -> !estimated.contains(name)).toList();
    }

    public Map<String, String> priors() {
        Map<String, String> priors = new LinkedHashMap<>();
        problem.parameters().forEach(unknown -> priors.put(unknown.name(), unknown.describePrior()));
        return priors;
    }

    public List<Headline> headlines() {
        return problem.headlines().stream().map(this::describe).toList();
    }

    private Headline describe(String variable) {
        Declaration declaration = problem.declaration();
        Optional<Output> output = declaration.output(variable);
        String description = declaration
                .parameter(variable)
                .map(Parameter::description)
                .or(() -> output.map(Output::description))
                .orElse("");
        return new Headline(variable, output.map(Output::unit).orElse(""), description);
    }

    /** The named variables at a point, with no noise. */
    public Map<String, Double> valuesAt(double[] point, List<String> names) {
        return names.isEmpty() ? Map.of() : named(names, problem.tape(names).evaluate(withoutNoise(point)));
    }

    /** Every parameter at a point, the fixed ones too. */
    public Map<String, Double> parametersAt(double[] point) {
        return valuesAt(point, problem.parameters().stream().map(Unknown::name).toList());
    }

    public double[] withoutNoise(double[] point) {
        return Arrays.copyOf(point, point.length + problem.noise());
    }

    public static Map<String, Double> named(List<String> names, double[] values) {
        Map<String, Double> named = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            named.put(names.get(i), values[i]);
        }
        return named;
    }

    /** What a search minimises. Each input stands for the unknown in the same place. */
    public static Objective objective(List<Expr> inputs, Expr value, List<Unknown> unknowns) {
        return new Objective(
                inputs,
                value,
                unknowns.stream().map(Unknown::bounds).toList(),
                unknowns.stream().map(Unknown::start).toList(),
                unknowns.stream().map(Unknown::spread).toList());
    }

    public Mode findMode(Workers workers, Observer observer) {
        try {
            return Mode.find(objective(problem.inputs(), problem.objective(), problem.estimated()), workers, observer);
        } catch (NoFiniteStartException e) {
            throw explain(e);
        }
    }

    /** Refuses a problem that no search could begin. Only if the first start fails does that take a search to tell. */
    public StockProblem requireStart() {
        if (stock.traits().takesInits()) {

            return this;
        }
        if (problem.estimated().isEmpty()) {
            throw new InputException("Every parameter is fixed, so there is nothing to estimate. Give one a prior that"
                    + " is not fixed, or use eval to see the model at these values.");
        }
        double[] start =
                problem.estimated().stream().mapToDouble(Unknown::start).toArray();
        if (!problem.termsNotFinite(start).isEmpty()) {
            findMode(new Workers(ForkJoinPool.commonPool(), Lanes.available()), Observer.NONE);
        }
        return this;
    }

    public InputException explain(NoFiniteStartException e) {
        List<String> terms = problem.termsNotFinite(e.parameters());
        String cause = terms.isEmpty() ? "its gradient is not finite" : Figures.few(terms);
        return new InputException("The posterior density cannot be computed at any start: at the first, " + cause
                + ". Check the units of the tables, the options and the priors that enter there.");
    }
}
