package dev.shoal.autodiff;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** What the inputs of a graph are multiplied by. */
public final class Factors {
    private Factors() {}

    /** For each input that has any, the expressions that multiply or divide it on its way to the outputs. */
    public static Map<Expr, Set<Expr>> ofInputs(Graph graph, List<Expr> outputs) {
        Predicate<Expr> needed = Ancestry.behind(graph, outputs, Map.of());
        Map<Expr, Set<Expr>> factors = new HashMap<>();
        for (int id = 0; id < graph.size(); id++) {
            Node node = graph.table.get(id);
            int sides = node.op == Op.MULTIPLY ? 2 : node.op == Op.DIVIDE ? 1 : 0;
            for (int side = 0; side < sides; side++) {
                if (graph.table.get(node.args[side]).op == Op.INPUT && needed.test(graph.expr(id))) {
                    factors.computeIfAbsent(graph.expr(node.args[side]), input -> new HashSet<>())
                            .add(graph.expr(node.args[1 - side]));
                }
            }
        }
        return factors;
    }
}
