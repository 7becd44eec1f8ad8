package dev.shoal.bugs;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Factors;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the arrays of states and random effects, which a search for the mode would have to integrate out. */
final class RandomEffects {
    private final Map<Expr, Set<Expr>> factors;
    private final boolean errorsKnown;

    private RandomEffects(Network network) {
        List<Expr> parents = Stream.concat(network.observed.stream(), network.unknowns.stream())
                .flatMap(node -> node.law.parents().stream())
                .toList();
        factors = Factors.ofInputs(network.graph, parents);
        errorsKnown = network.observed.stream()
                .filter(node -> node.law.is("dnorm") || node.law.is("dlnorm") || node.law.is("dt"))
                .allMatch(node -> node.law.argument(1).isConstant());
    }

    static List<String> in(Network network) {
        RandomEffects effects = new RandomEffects(network);
        Map<String, List<Stochastic>> arrays = network.unknowns.stream()
                .collect(Collectors.groupingBy(node -> node.node.array.name, LinkedHashMap::new, Collectors.toList()));
        return arrays.entrySet().stream()
                .filter(array -> effects.areHierarchical(array.getValue()) || effects.areScaled(array.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Several values have a distribution that depends on other unknowns. A uniform one only orders or bounds them. */
    private boolean areHierarchical(List<Stochastic> nodes) {
        return nodes.stream()
                        .filter(node -> !node.law.hasFixedArguments() && !node.law.is("dunif") && !isPenalty(node))
                        .mapToInt(node -> node.values.size())
                        .sum()
                > 1;
    }

    /** Where no variance can collapse, a normal effect is a sum of squares, as in a penalised likelihood. */
    private boolean isPenalty(Stochastic node) {
        return errorsKnown
                && (node.law.is("dnorm") || node.law.is("dmnorm"))
                && node.law.arguments().get(1).cells().stream().allMatch(Expr::isConstant);
    }

    /** The non-centred form: several normal deviates of mean 0 are multiplied by one unknown, and by nothing else. */
    private boolean areScaled(List<Stochastic> nodes) {
        List<Set<Expr>> scales = nodes.stream()
                .filter(node -> node.law.is("dnorm") || node.law.is("dt"))
                .filter(node -> node.law.argument(0).isConstant()
                        && node.law.argument(0).constantValue() == 0)
                .map(node -> factors.getOrDefault(node.values.get(0), Set.of()))
                .filter(own -> own.size() == 1)
                .toList();
        return Set.copyOf(scales).size() < scales.size();
    }
}
