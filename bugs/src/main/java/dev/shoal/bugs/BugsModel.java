package dev.shoal.bugs;

import dev.shoal.autodiff.Copy;
import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Interval;
import dev.shoal.data.InputException;
import dev.shoal.data.Tables;
import dev.shoal.model.Declaration;
import dev.shoal.model.Definition;
import dev.shoal.model.Domain;
import dev.shoal.model.Equations;
import dev.shoal.model.Model;
import dev.shoal.model.Options;
import dev.shoal.model.Output;
import dev.shoal.model.Parameter;
import dev.shoal.model.Posterior;
import dev.shoal.model.distribution.Distribution;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** A user's BUGS model with its data, unrolled and checked. It then serves as any other model does. */
public final class BugsModel implements Model {
    /** What a job gives as its model. */
    public static final String ID = "bugs";

    static final String TITLE = "Your own model, in the BUGS language as JAGS reads it";

    /** The most nodes of the unrolled graph, where the caller sets no lower limit. */
    static final int MOST_NODES = 2_000_000;

    private final BugsInput input;
    private final Network network;
    private final List<Cell> cells = new ArrayList<>();
    private final List<Cell> parameters;

    /** The unknown that each of the network's inputs belongs to. */
    private final Map<Expr, Stochastic> unknowns = new HashMap<>();

    private final Monitors monitors;
    private final Sampled sampled;
    private final Declaration declaration;

    private BugsModel(BugsInput input, Network network, Consumer<String> notices) {
        this.input = input;
        this.network = network;
        for (NodeArray array : network.defined) {
            for (int i = 0; i < array.values.length; i++) {
                Node node = array.definers[i];
                Expr value = array.values[i];
                if (node != null && value != null) {
                    cells.add(new Cell(node, i, array.label(i), value));
                }
            }
        }
        network.unknowns.forEach(node -> node.values.forEach(value -> unknowns.put(value, node)));
        parameters = cells.stream().filter(this::isParameter).toList();
        monitors = new Monitors(cells, input.monitor(), notices);
        sampled = new Sampled(network, parameters.stream().map(Cell::value).toList(), input.inits(), notices);
        declaration = declare();
    }

    /**
     * Unrolls a model, and refuses it with an {@link InputException} if it cannot be sampled rightly.
     *
     * @param kept accepts the names of any nodes that are to be parameters even with no data below them
     * @param mostNodes of the unrolled graph
     */
    public static BugsModel of(BugsInput input, Predicate<String> kept, int mostNodes, Consumer<String> notices) {
        input.notices().forEach(notices);
        return BugsInput.inField("source", () -> {
            Network network = new Network(
                    SourceReader.read(input.source(), notices),
                    input.data(),
                    Math.min(mostNodes, MOST_NODES),
                    node -> !node.discrete && node.labels().stream().anyMatch(kept));
            if (!network.unusedData.isEmpty()) {
                notices.accept("The model does not use these data: " + String.join(", ", network.unusedData) + ".");
            }
            network.miscased()
                    .forEach((datum, node) -> notices.accept("The data have " + datum + ", and the model has " + node
                            + ", which is therefore not observed. If they are the same, spell them alike."));
            List<Integer> lines = network.linesOfWinBugs();
            if (!lines.isEmpty()) {
                notices.accept("On " + Refusal.lines(lines) + ", I(,) bounds a distribution whose arguments are"
                        + " unknown. JAGS refuses that, so it is read as in WinBUGS: the density is cut off, and is"
                        + " not renormalised. For truncation, write T(,).");
            }
            return new BugsModel(input, network, notices);
        });
    }

    public BugsInput input() {
        return input;
    }

    /** Whether any node is unknown, be it only a prediction. */
    public boolean isRandom() {
        return !network.unknowns.isEmpty() || !network.predictions.isEmpty();
    }

    public boolean hasGradient() {
        return network.staircase("").isEmpty();
    }

    /** Refuses a model whose likelihood has steps from round() or trunc(), with this cure. */
    public void requireGradient(String cure) {
        network.staircase(cure).ifPresent(refusal -> {
            throw InputException.at("source", String.valueOf(refusal.getMessage()));
        });
    }

    /** The names of the arrays of states and random effects, over which a joint mode is no estimate. */
    public List<String> randomEffects() {
        return RandomEffects.in(network);
    }

    /** Where the density may jump, as "lines 3, 8": an unknown passes through step() or a comparison there. */
    public Optional<String> jumps() {
        return Optional.of(network.linesOfSwitches())
                .filter(lines -> !lines.isEmpty())
                .map(Refusal::lines);
    }

    /** Refuses a model with an unknown whose values are tied together, which a search for the mode cannot respect. */
    public void requireFreeParameters() {
        for (Stochastic node : network.unknowns) {
            if (node.law.distribution().coordinates() < node.values.size()) {
                throw node.refusal("The values of " + node.law.family().label() + " are tied together, and the search"
                        + " for a mode moves each alone. Sample the posterior with a fit.");
            }
        }
    }

    private boolean isParameter(Cell cell) {
        return cell.node().relation instanceof Syntax.Random && unknowns.containsKey(cell.value());
    }

    private Declaration declare() {
        List<Parameter> declared = parameters.stream()
                .map(cell -> cell.node().array)
                .distinct()
                .map(array -> Parameter.of(array.name, Domain.ANY, ""))
                .toList();
        List<Output> outputs = new ArrayList<>();
        network.defined.forEach(array -> outputs.add(Output.of(array.name, "", "")));
        if (reportsDeviance()) {
            outputs.add(Output.of(Monitors.DEVIANCE, "", "Minus twice the log-likelihood"));
        }
        return new Declaration(ID, TITLE, "", List.of(), List.of(), declared, outputs, monitors.headlines(), Map.of());
    }

    private boolean reportsDeviance() {
        return network.defined.stream().noneMatch(array -> array.name.equals(Monitors.DEVIANCE));
    }

    @Override
    public Declaration declaration() {
        return declaration;
    }

    @Override
    public Equations of(Tables tables, Options options) {
        return new Equations() {
            @Override
            public Expr define(Definition d) {
                return write(d);
            }

            @Override
            public Optional<Posterior> posterior() {
                return Optional.of(sampled.posterior());
            }
        };
    }

    private Expr write(Definition d) {
        Copy copy = new Copy(network.graph, d.graph());
        double[] start = sampled.start();
        Map<Expr, Parameter> declared = new HashMap<>();
        for (int i = 0; i < start.length; i++) {
            Cell cell = parameters.get(i);
            Stochastic node = Objects.requireNonNull(unknowns.get(cell.value()));
            Parameter parameter = Parameter.of(cell.node().array.name, domain(node), "")
                    .at(cell.element())
                    .withPriorNote(node.text())
                    .startingAt(start[i]);
            declared.put(cell.value(), parameter);
            copy.replace(cell.value(), d.parameter(parameter));
        }
        for (Stochastic node : network.unknowns) {
            for (int i = 0; i < node.values.size(); i++) {
                d.hierarchicalPrior(
                        Objects.requireNonNull(declared.get(node.values.get(i))),
                        i == 0 ? node.logDensity(copy) : d.constant(0));
            }
        }
        Expr prior = d.component(unused("nll_prior"), d.logPrior().negate());
        Expr data = d.component(unused("nll_data"), d.observe(new Observations(network, copy, d.graph())));
        d.aic(data.plus(start.length).times(2));
        for (Stochastic node : network.predictions) {
            node.replace(copy, node.law.in(copy).distribution().draw(d::noise));
        }
        List<String> monitored = monitors.names();
        Set<String> named = new HashSet<>(monitored);
        for (Cell cell : cells) {
            boolean observed = cell.node().relation instanceof Syntax.Random && !cell.varies();
            if (!isParameter(cell) && (!observed || named.contains(cell.name()))) {
                d.output(cell.name(), copy.of(cell.value()));
            }
        }
        if (reportsDeviance()) {
            d.output(Monitors.DEVIANCE, data.times(2));
        }
        d.monitor(monitored);
        d.display()
                .declare(shown -> network.unknowns.stream()
                        .filter(node -> node.values.size() == 1)
                        .forEach(node -> shown.prior(
                                node.labels().get(0), node.law.in(copy).scalar())));
        return data.plus(prior);
    }

    /** The ends of an unknown's range, where they are constants. */
    private Domain domain(Stochastic node) {
        if (node.values.size() > 1) {
            return Domain.ANY;
        }
        Distribution support = sampled.bounds.of(node).distribution();
        double[] ends = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
        for (int side = 0; side < 2 && support.coordinates() == 1; side++) {
            Expr end = support.constrain(List.of(network.graph.constant(ends[side])))
                    .values()
                    .get(0);
            ends[side] = end.isConstant() && !Double.isNaN(end.constantValue()) ? end.constantValue() : ends[side];
        }
        return ends[0] < ends[1] ? new Domain(new Interval(ends[0], ends[1]), false, false) : Domain.ANY;
    }

    /** The name of a component, unless a node has it. No node's name has a minus. */
    private String unused(String component) {
        return network.array(component).isPresent() ? "-" + component : component;
    }
}
