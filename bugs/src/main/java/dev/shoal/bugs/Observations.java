package dev.shoal.bugs;

import dev.shoal.autodiff.Copy;
import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.data.InputException;
import dev.shoal.model.display.Axis;
import dev.shoal.model.display.DataSet;
import dev.shoal.model.display.Display;
import dev.shoal.model.display.Law;
import dev.shoal.model.display.Observation;
import dev.shoal.model.display.Scale;
import dev.shoal.model.distribution.ExprArray;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** Declares a network's observations and priors for the checks and the report. */
final class Observations {
    /** A matrix with up to so many columns is taken for as many series. */
    private static final int MOST_SERIES = 12;

    private static final Axis PLACE = new Axis("Element", "");

    private Observations() {}

    static void declare(Network network, Copy copy, Display.Shown shown) {
        Map<String, List<Stochastic>> sets = new LinkedHashMap<>();
        network.observed.stream()
                .filter(node -> !node.law.parents().stream().allMatch(Expr::isConstant))
                .sorted(Comparator.comparingInt((Stochastic node) -> network.defined.indexOf(node.node.array))
                        .thenComparingInt(node -> node.cells[0]))
                .forEach(node -> sets.computeIfAbsent(series(node), key -> new ArrayList<>())
                        .add(node));
        sets.forEach((name, nodes) -> {
            if (isDevice(nodes.get(0).node.array) || nodes.stream().anyMatch(node -> node.values.size() > 1)) {
                List<Expr> terms =
                        nodes.stream().map(node -> node.logDensity(copy)).toList();
                shown.unchecked(
                        nodes.get(0).node.array.name, terms.get(0).graph().sum(terms));
            } else {
                List<Observation> observations =
                        nodes.stream().map(node -> observation(node, copy)).toList();
                shown.add(new DataSet(
                        name, name, DataSet.Kind.INDEX, PLACE, new Axis(name, ""), observations, List.of()));
            }
        });
        for (Stochastic node : network.unknowns) {
            if (node.values.size() == 1) {
                shown.prior(node.labels().get(0), law(node.law.in(copy)));
            }
        }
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

    private static Observation observation(Stochastic node, Copy copy) {
        NodeArray array = node.node.array;
        int place = 1 + (hasSeries(array) ? node.cells[0] % array.shape.get(0) : node.cells[0]);
        double value = node.values.get(0).constantValue();
        Law law = law(node.law.in(copy));
        boolean inLogs = law instanceof Law.Normal normal && normal.scale() == Scale.LOG;
        Expr logDensity = node.logDensity(copy).plus(inLogs ? StrictMath.log(value) : 0);
        return Observation.of(node.labels().get(0), place, value, law, logDensity);
    }

    private static Law law(Conditional law) {
        if (!law.isTruncated() && (law.is("dnorm") || law.is("dlnorm"))) {
            return new Law.Normal(
                    law.is("dnorm") ? Scale.NATURAL : Scale.LOG,
                    law.argument(0),
                    law.argument(1).sqrt().dividing(1));
        }
        Expr centre = switch (law.isTruncated() ? "" : law.family().label()) {
            case "dpois", "dbern", "dt" -> law.argument(0);
            case "dbin" -> law.argument(0).times(law.argument(1));
            case "dnegbin" -> law.argument(0).dividing(1).minus(1).times(law.argument(1));
            case "dgamma" -> law.argument(0).over(law.argument(1));
            default -> null;
        };
        return new Law.General(centre, law.parents(), (values, random) -> draw(law, values, random));
    }

    /** With constants for its parents and its noise, a draw folds to a number. */
    private static double draw(Conditional law, double[] parents, UniformRandomProvider random) {
        Graph graph = new Graph();
        Iterator<Expr> values =
                DoubleStream.of(parents).mapToObj(graph::constant).iterator();
        List<ExprArray> arguments = new ArrayList<>();
        for (ExprArray argument : law.arguments()) {
            arguments.add(new ExprArray(
                    argument.shape(),
                    argument.cells().stream().map(cell -> values.next()).toList()));
        }
        Expr lower = law.lower() == null ? null : values.next();
        Expr upper = law.upper() == null ? null : values.next();
        try {
            return new Conditional(law.family(), arguments, lower, upper)
                    .distribution()
                    .draw(() -> graph.constant(Math.sqrt(-2 * StrictMath.log(1 - random.nextDouble()))
                            * StrictMath.cos(2 * Math.PI * random.nextDouble())))
                    .get(0)
                    .constantValue();
        } catch (InputException e) {
            return Double.NaN;
        }
    }
}
