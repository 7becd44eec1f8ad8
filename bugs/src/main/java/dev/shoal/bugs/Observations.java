package dev.shoal.bugs;

import dev.shoal.autodiff.Copy;
import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.model.display.Axis;
import dev.shoal.model.display.DataSet;
import dev.shoal.model.display.Display;
import dev.shoal.model.display.Observation;
import dev.shoal.model.distribution.ScalarDistribution;
import dev.shoal.model.distribution.Scale;
import dev.shoal.model.likelihood.Likelihood;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The likelihood of a network's observed and censored nodes, written into the graph of a copy. */
record Observations(Network network, Copy copy, Graph graph) implements Likelihood {
    /** A matrix with up to so many columns is taken for as many series. */
    private static final int MOST_SERIES = 12;

    private static final Axis PLACE = new Axis("Element", "");

    @Override
    public Expr nll() {
        return graph.sum(List.copyOf(network.likelihood(copy).values())).negate();
    }

    @Override
    public void addTo(Display.Shown shown) {
        Map<Stochastic, Expr> terms = network.likelihood(copy);
        bySeries(network.observed, Observations::series).forEach((name, nodes) -> {
            if (isDevice(nodes.get(0).node.array) || nodes.stream().anyMatch(node -> node.values.size() > 1)) {
                shown.unchecked(nodes.get(0).node.array.name, sum(nodes, terms));
            } else {
                List<Observation> observations = nodes.stream()
                        .map(node -> observation(node, Objects.requireNonNull(terms.get(node))))
                        .toList();
                shown.add(new DataSet(
                        name, name, DataSet.Kind.INDEX, PLACE, new Axis(name, ""), observations, List.of()));
            }
        });
        bySeries(network.censored, node -> node.node.array.name + "[censored]")
                .forEach((name, nodes) -> shown.unchecked(name, sum(nodes, terms)));
    }

    /** In the order written, and without the nodes that say nothing of any parameter. */
    private Map<String, List<Stochastic>> bySeries(List<Stochastic> nodes, Function<Stochastic, String> name) {
        return nodes.stream()
                .filter(node -> !node.law.parents().stream().allMatch(Expr::isConstant))
                .sorted(Comparator.comparingInt((Stochastic node) -> network.defined.indexOf(node.node.array))
                        .thenComparingInt(node -> node.cells[0]))
                .collect(Collectors.groupingBy(name, LinkedHashMap::new, Collectors.toList()));
    }

    private Expr sum(List<Stochastic> nodes, Map<Stochastic, Expr> terms) {
        return graph.sum(nodes.stream().map(terms::get).toList());
    }

    /** Data that are all 0, or all 1, only carry a penalty or a likelihood of the user's own. */
    private static boolean isDevice(NodeArray array) {
        double[] distinct = IntStream.range(0, array.values.length)
                .mapToDouble(array::datum)
                .filter(value -> !Double.isNaN(value))
                .distinct()
                .limit(2)
                .toArray();
        return distinct.length == 1 && (distinct[0] == 0 || distinct[0] == 1);
    }

    private static boolean hasSeries(NodeArray array) {
        return array.shape.size() == 2 && array.shape.get(1) <= MOST_SERIES;
    }

    private static String series(Stochastic node) {
        NodeArray array = node.node.array;
        return hasSeries(array) ? array.name + "[," + (node.cells[0] / array.shape.get(0) + 1) + "]" : array.name;
    }

    private Observation observation(Stochastic node, Expr term) {
        NodeArray array = node.node.array;
        int place = 1 + (hasSeries(array) ? node.cells[0] % array.shape.get(0) : node.cells[0]);
        double value = node.values.get(0).constantValue();
        ScalarDistribution distribution = node.law.in(copy).scalar();
        // The density of ln y is y times that of y.
        Expr logDensity = term.plus(distribution.scale() == Scale.LOG ? StrictMath.log(value) : 0);
        return new Observation(node.labels().get(0), place, null, value, distribution, logDensity, logDensity);
    }
}
