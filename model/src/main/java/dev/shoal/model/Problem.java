package dev.shoal.model;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Tape;
import dev.shoal.data.Faults;
import dev.shoal.data.InputException;
import dev.shoal.data.Tables;
import dev.shoal.model.display.Display;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A model with its tables, options and priors, checked and written out as a graph. For one thread at a time. */
public final class Problem {
    private final Declaration declaration;
    private final Options options;
    private final StatedPriors priors;
    private final Equations equations;
    private final Definition natural;
    private final Expr objective;
    private final List<Unknown> unknowns;
    private final List<String> outputs;
    private final Map<String, Expr> variables = new LinkedHashMap<>();

    private Problem(Model model, Tables tables, Settings settings, int mostNodes) {
        declaration = model.declaration();
        Faults faults = new Faults();
        faults.attempt(() -> new Options(declaration, settings.options()));
        faults.attempt(() -> new StatedPriors(declaration, settings.priors()));
        faults.throwIfAny();
        options = new Options(declaration, settings.options());
        priors = new StatedPriors(declaration, settings.priors());
        equations = model.of(tables, options);
        natural = new Definition(priors, false, mostNodes);
        objective = natural.write(equations);
        Map<String, Integer> places = new HashMap<>();
        unknowns = natural.unknowns.values().stream()
                .sorted(Comparator.comparing(unknown -> places.computeIfAbsent(
                        unknown.parameter().name(), name -> place(declaration.parameters(), unknown))))
                .toList();
        unknowns.forEach(unknown -> variables.put(unknown.name(), Definition.lookUp(natural.values, unknown.name())));
        Map<String, List<String>> elements = natural.outputs.keySet().stream()
                .collect(Collectors.groupingBy(name -> output(name).name()));
        outputs = declaration.outputs().stream()
                .flatMap(output -> elements.getOrDefault(output.name(), List.of()).stream())
                .toList();
        outputs.forEach(name -> variables.putIfAbsent(name, Definition.lookUp(natural.outputs, name)));
        natural.components.forEach(variables::putIfAbsent);
    }

    /**
     * Checks everything that can be checked without a search.
     *
     * @param inherited from a scenario or a stored run; what does not apply is passed over
     * @param given by the user, and laid over the inherited settings; what does not apply is refused or reported
     * @throws InputException if the tables, options and priors make no problem
     */
    public static Problem of(Model model, Tables tables, Settings inherited, Settings given, Consumer<String> notices) {
        return of(model, tables, inherited, given, notices, Integer.MAX_VALUE);
    }

    /** The same, refused as soon as its graph is seen to have more than so many nodes. */
    public static Problem of(
            Model model, Tables tables, Settings inherited, Settings given, Consumer<String> notices, int mostNodes) {
        Problem problem = new Problem(model, tables, given.over(inherited), mostNodes);
        problem.priors.requireUsed(given.priors().keySet(), problem.unknowns);
        problem.options.idleAmong(given.options().keySet()).forEach(notices);
        problem.natural.notices.forEach(notices);
        return problem;
    }

    private int place(List<Parameter> declared, Unknown unknown) {
        return declared.indexOf(declaration.parameter(unknown.name()).orElseThrow(() -> undeclared(unknown.name())));
    }

    private Output output(String variable) {
        return declaration.output(variable).orElseThrow(() -> undeclared(variable));
    }

    private IllegalStateException undeclared(String variable) {
        return new IllegalStateException(declaration.id() + " does not declare " + variable);
    }

    public Declaration declaration() {
        return declaration;
    }

    /** Every option and prior spelt out, defaults included, so that they give this problem whatever changes later. */
    public Settings settings() {
        return new Settings(options.values(), StatedPriors.texts(unknowns));
    }

    /** All parameters, the fixed ones too, in the order of the declaration. */
    public List<Unknown> parameters() {
        return unknowns;
    }

    /** The parameters that are not fixed. A point is their values in this order. */
    public List<Unknown> estimated() {
        return unknowns.stream().filter(unknown -> !unknown.isFixed()).toList();
    }

    /** The names of the derived quantities, in the order of the declaration. */
    public List<String> outputs() {
        return outputs;
    }

    /** The names of the objective's parts and their totals. */
    public List<String> components() {
        return List.copyOf(natural.components.keySet());
    }

    /** All that a {@link #tape} can give: parameters, outputs and components, each name once. */
    public List<String> variables() {
        return List.copyOf(variables.keySet());
    }

    /** The variables that a summary lists unasked: all but the big arrays. */
    public List<String> usualVariables() {
        if (natural.monitored != null) {
            return natural.monitored;
        }
        return variables.keySet().stream()
                .filter(name ->
                        !natural.outputs.containsKey(name) || !output(name).onRequest())
                .toList();
    }

    /** The variables that an assessor looks at first, in the order to show them. Some may be parameters. */
    public List<String> headlines() {
        return declaration.headlines().stream()
                .flatMap(headline -> variables.keySet().stream()
                        .filter(name -> name.equals(headline) || name.startsWith(headline + "[")))
                .toList();
    }

    /** The variables that a run stores beside the parameters, and that must converge with them. */
    public List<String> monitored() {
        return natural.monitored == null ? headlines() : natural.monitored;
    }

    /** Whether the user chose those, so that some may be infinite or all but constant. */
    public boolean monitorsAnything() {
        return natural.monitored != null;
    }

    /** The inputs of the objective: one for each estimated parameter. */
    public List<Expr> inputs() {
        return estimated().stream().map(unknown -> expression(unknown.name())).toList();
    }

    /** What the mode minimises. */
    public Expr objective() {
        return objective;
    }

    /** Akaike's criterion, over the {@link #inputs}. */
    public Expr aic() {
        return natural.aic == null ? objective.plus(natural.estimated()).times(2) : natural.aic;
    }

    /** How many standard normal variates a {@link #tape} takes after the point. */
    public int noise() {
        return natural.noise.size();
    }

    /** From a point, followed by the {@link #noise}, to the named {@link #variables}. */
    public Tape tape(List<String> names) {
        return tapeOf(names.stream().map(this::expression).toList());
    }

    public List<Alert> alerts() {
        return List.copyOf(natural.alerts.keySet());
    }

    /** With the inputs of a {@link #tape}: 1 for each of the {@link #alerts}, at least one, that holds, and else 0. */
    public Tape alertTape() {
        return tapeOf(List.copyOf(natural.alerts.values()));
    }

    public Display display() {
        return natural.display();
    }

    /** With the inputs of a {@link #tape}, to expressions that the {@link #display} holds or that are made of those. */
    public Tape tapeOf(List<Expr> outputs) {
        return Tape.compile(
                Stream.concat(inputs().stream(), natural.noise.stream()).toList(), outputs);
    }

    /** That of one of the {@link #variables}. */
    public Expr expression(String variable) {
        return Definition.lookUp(variables, variable);
    }

    /** The same posterior, in the coordinates that sample it best, and in a graph of its own. */
    public Posterior posterior() {
        return equations.posterior().orElseGet(this::writePosterior);
    }

    private Posterior writePosterior() {
        Definition d = new Definition(priors, true, Integer.MAX_VALUE);
        Expr logDensity = d.write(equations).negate().plus(d.graph().sum(d.logJacobians));
        if (d.coordinates.size() != natural.estimated() || !d.unknowns.keySet().equals(natural.unknowns.keySet())) {
            throw new IllegalStateException(declaration.id() + " samples other parameters than it reports");
        }
        return new Posterior(
                d.coordinates.stream().map(Definition.Coordinate::input).toList(),
                logDensity,
                d.coordinates.stream().map(Definition.Coordinate::start).toList(),
                d.coordinates.stream().map(Definition.Coordinate::spread).toList(),
                estimated().stream()
                        .map(unknown -> Definition.lookUp(d.values, unknown.name()))
                        .toList());
    }

    /** The priors and components that are not finite at a point, as "nll_egg is NaN", the likeliest cause first. */
    public List<String> termsNotFinite(double[] point) {
        Map<String, Expr> terms = new LinkedHashMap<>();
        for (Unknown unknown : estimated()) {
            terms.put("the prior of " + unknown.name(), unknown.prior().logKernel(expression(unknown.name())));
        }
        terms.putAll(natural.components);
        terms.put("the objective", objective);
        double[] values = Tape.compile(inputs(), List.copyOf(terms.values())).evaluate(point);
        List<String> faulty = new ArrayList<>();
        int i = 0;
        for (String term : terms.keySet()) {
            if (!Double.isFinite(values[i])) {
                faulty.add(term + " is " + (Double.isNaN(values[i]) ? "undefined" : "infinite"));
            }
            i++;
        }
        return faulty;
    }
}
