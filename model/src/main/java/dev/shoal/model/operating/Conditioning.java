package dev.shoal.model.operating;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.data.Decimal;
import dev.shoal.data.InputException;
import dev.shoal.data.Tables;
import dev.shoal.model.Declaration;
import dev.shoal.model.Option;
import dev.shoal.model.Options;
import dev.shoal.model.Output;
import dev.shoal.model.Parameter;
import dev.shoal.model.Problem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What an {@link OperatingModel} is made from: a fit's tables and options, one of its draws, and assumptions. */
public final class Conditioning {
    /** The fit's variables that have been asked for, and that differ from draw to draw. */
    final Map<String, Expr> inputs = new LinkedHashMap<>();

    /** All that another simulator would need of a draw. */
    final Map<Quantity, Expr> reported = new LinkedHashMap<>();

    final Map<String, String> assumed = new LinkedHashMap<>();
    final List<String> notices = new ArrayList<>();

    private final Graph graph = new Graph();
    private final Problem problem;
    private final Set<String> variables;
    private final Tables tables;
    private final Options fit;
    private final Options projection;

    Conditioning(Problem problem, Tables tables, Options projection) {
        this.problem = problem;
        this.tables = tables;
        this.projection = projection;
        variables = Set.copyOf(problem.variables());
        fit = new Options(problem.declaration(), problem.settings().options());
    }

    public Graph graph() {
        return graph;
    }

    public Tables tables() {
        return tables;
    }

    /** The options of the fit. */
    public Options options() {
        return fit;
    }

    public boolean has(String variable) {
        return variables.contains(variable);
    }

    /** The draw's value of a parameter or an output. Whatever is asked for becomes part of the OMP input. */
    public Expr draw(String variable) {
        if (!has(variable)) {
            throw new IllegalArgumentException("The fit has no variable " + variable);
        }
        Expr value = problem.parameters().stream()
                .filter(unknown -> unknown.isFixed() && unknown.name().equals(variable))
                .findFirst()
                .map(unknown -> graph.constant(unknown.start()))
                .orElseGet(() -> inputs.computeIfAbsent(variable, name -> graph.input()));
        Declaration declaration = problem.declaration();
        Optional<Output> output = declaration.output(variable);
        String description = declaration
                .parameter(variable)
                .map(Parameter::description)
                .orElseGet(() -> output.orElseThrow().description());
        return report(variable, output.map(Output::unit).orElse(""), description, value);
    }

    public Expr draw(Parameter parameter) {
        return draw(parameter.variable());
    }

    /** The same for a parameter that has a unit, which its declaration gives only in words. */
    public Expr draw(Parameter parameter, String unit) {
        return report(parameter.variable(), unit, parameter.description(), draw(parameter));
    }

    /** Adds a quantity to the OMP input, in place of any of that name, and returns it. */
    public Expr report(String name, String unit, String description, Expr value) {
        Quantity quantity = new Quantity(name, unit, description);
        if (!reported.containsKey(quantity)) {
            reported.keySet().removeIf(known -> known.name().equals(name));
            reported.put(quantity, value);
        }
        return value;
    }

    public void report(String name, String unit, String description, double value) {
        report(name, unit, description, graph.constant(value));
    }

    /** Adds a numeric option of the fit to the OMP input. */
    public void reportOption(Option<Double> option, String unit) {
        report(option.name(), unit, option.description(), fit.get(option));
    }

    /** A numeric option of the projection, if the user has set it. */
    public Optional<Double> given(Option<Optional<Double>> option) {
        Optional<Double> value = projection.get(option);
        value.ifPresent(number -> assumed.put(option.name(), Decimal.format(number)));
        return value;
    }

    /** A numeric option of the projection, or else what the tables suggest, which is NaN if they cannot tell. */
    public double assume(Option<Optional<Double>> option, double suggested) {
        double value = given(option).orElse(suggested);
        if (!Double.isFinite(value)) {
            throw InputException.at(
                    "options." + option.name(),
                    "A projection needs " + option.name() + ", and the fit's tables do not tell it. It is "
                            + option.description() + ". Set it, as in " + option.name() + "=VALUE.");
        }
        assumed.put(option.name(), Decimal.format(value));
        return value;
    }

    /** Tells the user of something that bears on how far the results can be trusted. */
    public void notice(String sentence) {
        notices.add(sentence);
    }
}
