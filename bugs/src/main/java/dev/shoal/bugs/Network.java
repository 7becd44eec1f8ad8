package dev.shoal.bugs;

import dev.shoal.autodiff.Ancestry;
import dev.shoal.autodiff.Copy;
import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.bugs.data.BugsData;
import dev.shoal.bugs.data.DataArray;
import dev.shoal.data.InputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A model and its data, unrolled: the observations, the unknowns that they depend on, and the predictions. */
final class Network {
    final Graph graph = new Graph();
    final List<Stochastic> observed;

    /** Each after those that it depends on, like the predictions. */
    final List<Stochastic> unknowns;

    /** Random nodes with no data below them. They leave the posterior as it is, and are drawn afterwards. */
    final List<Stochastic> predictions;

    /** Those of the predictions that are censored. The chance of lying within their bounds is in the likelihood. */
    final List<Stochastic> censored;

    /** The variables that the model defines, in the order written. */
    final List<NodeArray> defined;

    /** The names in the data that neither block uses. */
    final Set<String> unusedData = new TreeSet<>();

    private final Unroller unrolled;
    private final Predicate<Expr> inDensity;

    /** The nodes that {@code kept} accepts count as unknowns even with no data below them. */
    Network(Syntax.Program program, BugsData data, int mostNodes, Predicate<Stochastic> kept) {
        Map<String, DataArray> values = new LinkedHashMap<>();
        data.names().forEach(name -> values.put(name, data.get(name).orElseThrow()));
        unusedData.addAll(data.names());
        if (!program.data().isEmpty()) {
            values.putAll(computed(program, values, mostNodes));
        }
        unrolled = new Unroller(graph, new Budget(graph, mostNodes));
        unrolled.unroll(program.declarations(), program.model(), values);
        noteUse(unrolled);
        defined = unrolled.arrays.values().stream()
                .filter(array -> !array.nodes.isEmpty())
                .toList();
        observed = unrolled.stochastics.stream().filter(Stochastic::isObserved).toList();
        List<Expr> roots = new ArrayList<>();
        Map<Expr, List<Expr>> parents = new HashMap<>();
        for (Stochastic node : unrolled.stochastics) {
            List<Expr> own = node.law.parents();
            if (node.isObserved()) {
                roots.addAll(own);
            } else {
                // The first value stands for the node, and every other leads to it.
                Expr first = node.values.get(0);
                node.values.forEach(value -> parents.put(value, value.equals(first) ? own : List.of(first)));
                roots.addAll(node.censored ? own : List.of());
                roots.addAll(kept.test(node) ? node.values : List.of());
            }
        }
        inDensity = Ancestry.behind(graph, roots, parents);
        Map<Boolean, List<Stochastic>> parts = unrolled.stochastics.stream()
                .filter(node -> !node.isObserved())
                .collect(Collectors.partitioningBy(node -> inDensity.test(node.values.get(0))));
        unknowns = generalFirst(parts.getOrDefault(true, List.of()), parents);
        predictions = parts.getOrDefault(false, List.of());
        censored = predictions.stream().filter(node -> node.censored).toList();
        unknowns.stream().filter(node -> node.discrete).findFirst().ifPresent(node -> {
            throw node.refusal("It is a discrete unknown (" + node.text() + ") with data below it, which Shoal cannot"
                    + " sample. Give it a value in the data, sum over its values in the likelihood, or use a"
                    + " continuous approximation.");
        });
    }

    /** From each unused name in the data to a random variable with no data, whose name differs only in case. */
    Map<String, String> miscased() {
        Map<String, String> unobserved = new HashMap<>();
        defined.stream()
                .filter(array -> array.data == null && array.nodes.get(0).relation instanceof Syntax.Random)
                .forEach(array -> unobserved.putIfAbsent(array.name.toLowerCase(Locale.ROOT), array.name));
        Map<String, String> pairs = new LinkedHashMap<>();
        unusedData.forEach(name -> pairs.computeIfAbsent(name, key -> unobserved.get(key.toLowerCase(Locale.ROOT))));
        return pairs;
    }

    /** The lines on which I(,) has the meaning that it has in WinBUGS, since it has none in JAGS. */
    List<Integer> linesOfWinBugs() {
        return unrolled.stochastics.stream()
                .filter(node -> node.censored
                        && Objects.requireNonNull(((Syntax.Random) node.node.relation).bounds())
                                        .letter()
                                == 'I')
                .map(node -> node.node.line())
                .toList();
    }

    /** Each observed or censored node's share of the log-likelihood. */
    Map<Stochastic, Expr> likelihood(Copy copy) {
        Map<Stochastic, Expr> terms = new LinkedHashMap<>();
        observed.forEach(node -> terms.put(node, node.logDensity(copy)));
        censored.forEach(node -> terms.put(node, node.law.in(copy).logMass()));
        return terms;
    }

    /** Long vectors of random effects come as late as they can, so that their coordinates may use the rest. */
    private List<Stochastic> generalFirst(List<Stochastic> nodes, Map<Expr, List<Expr>> parents) {
        Map<Expr, Integer> sizes = new HashMap<>();
        nodes.stream()
                .filter(Stochastic::isEffect)
                .forEach(node -> sizes.put(node.values.get(0), node.node.array.values.length));
        ToIntFunction<Expr> rank = Ancestry.highest(graph, sizes, parents);
        return nodes.stream()
                .sorted(Comparator.comparingInt(node -> rank.applyAsInt(node.values.get(0))))
                .toList();
    }

    /** For an expression in the graph as it stands, the last of the unknowns on which it depends directly. */
    Function<Expr, Optional<Stochastic>> lastUnknown() {
        Map<Expr, Integer> places = new HashMap<>();
        for (int i = 0; i < unknowns.size(); i++) {
            for (Expr value : unknowns.get(i).values) {
                places.put(value, i);
            }
        }
        ToIntFunction<Expr> last = Ancestry.highest(graph, places, Map.of());
        return expr ->
                Optional.of(last.applyAsInt(expr)).filter(place -> place >= 0).map(unknowns::get);
    }

    /** The variables of the data block. */
    private Map<String, DataArray> computed(Syntax.Program program, Map<String, DataArray> data, int mostNodes) {
        Graph scratch = new Graph();
        Unroller block = new Unroller(scratch, new Budget(scratch, mostNodes));
        block.unroll(program.declarations(), program.data(), data);
        if (!block.stochastics.isEmpty()) {
            throw block.stochastics
                    .get(0)
                    .refusal("A data block cannot draw random numbers here. Simulate the data first, and give them as"
                            + " data.");
        }
        noteUse(block);
        Map<String, DataArray> computed = new LinkedHashMap<>();
        for (NodeArray array : block.arrays.values()) {
            if (!array.nodes.isEmpty()) {
                double[] cells = IntStream.range(0, array.values.length)
                        .mapToDouble(i -> Optional.ofNullable(array.values[i])
                                .map(Expr::constantValue)
                                .orElse(array.datum(i)))
                        .toArray();
                computed.put(array.name, DataArray.of(array.shape, cells));
            }
        }
        return computed;
    }

    private void noteUse(Unroller block) {
        block.arrays.values().stream()
                .filter(array -> array.read || !array.nodes.isEmpty())
                .forEach(array -> unusedData.remove(array.name));
    }

    /** The variable of that name, in the model or the data. */
    Optional<NodeArray> array(String name) {
        return Optional.ofNullable(unrolled.arrays.get(name));
    }

    /** The values of the unknowns, in their order. */
    List<Expr> inputs() {
        return unknowns.stream().flatMap(node -> node.values.stream()).toList();
    }

    /** The lines on which an unknown passes through step() or a comparison on its way to the data. */
    List<Integer> linesOfSwitches() {
        return unrolled.switches.entrySet().stream()
                .filter(each -> inDensity.test(each.getKey()))
                .map(each -> each.getValue().line())
                .toList();
    }

    /** Tests whether an unknown is itself rounded on its way to the data. */
    Predicate<Stochastic> rounded() {
        Predicate<Expr> behind = Ancestry.behind(
                graph, unrolled.roundings.keySet().stream().filter(inDensity).toList(), Map.of());
        return node -> behind.test(node.values.get(0));
    }

    /** Why no gradient can guide a sampler, if an unknown is rounded on its way to the data. */
    Optional<InputException> staircase(String cure) {
        return unrolled.roundings.entrySet().stream()
                .filter(rounding -> inDensity.test(rounding.getKey()))
                .findFirst()
                .map(rounding -> rounding.getValue()
                        .refusal("An unknown passes through round() or trunc() on its way to the data, so the"
                                + " likelihood is a staircase with no useful gradient. " + cure));
    }
}
