package dev.shoal.model.parts;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import java.util.Collections;
import java.util.List;

/**
 * The catchability q that best fits a relative abundance index with lognormal errors.
 *
 * @param logRatios ln(index / biomass) in each observed year
 * @param variances of those logs
 */
public record IndexFit(List<Expr> logRatios, List<Expr> variances) {
    /** With one variance for all years, also at its best value: the mean squared residual. */
    public static IndexFit withBestVariance(List<Expr> logRatios) {
        Graph graph = logRatios.get(0).graph();
        int n = logRatios.size();
        Expr mean = graph.sum(logRatios).over(n);
        Expr squares =
                graph.sum(logRatios.stream().map(d -> d.minus(mean).square()).toList());
        return new IndexFit(logRatios, Collections.nCopies(n, squares.over(n)));
    }

    /** The mean of the log ratios, weighted by their precision. */
    public Expr logQ() {
        Expr[] precisions =
                variances.stream().map(variance -> variance.dividing(1)).toArray(Expr[]::new);
        return graph().dot(precisions, logRatios.toArray(Expr[]::new)).over(graph().sum(precisions));
    }

    private Graph graph() {
        return logRatios.get(0).graph();
    }
}
