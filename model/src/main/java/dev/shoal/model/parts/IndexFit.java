package dev.shoal.model.parts;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A relative abundance index with lognormal errors, at the catchability q that fits it best.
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
        Expr[] precisions = precisions();
        return graph().dot(precisions, logRatios.toArray(Expr[]::new)).over(graph().sum(precisions));
    }

    /** The sum of (ln v + residual^2 / v) / 2, without the constant in 2 pi. */
    public Expr nll() {
        Expr logQ = logQ();
        Expr[] precisions = precisions();
        return graph().sum(IntStream.range(0, precisions.length)
                        .mapToObj(i -> logRatios
                                .get(i)
                                .minus(logQ)
                                .square()
                                .times(precisions[i])
                                .plus(variances.get(i).log()))
                        .toList())
                .times(0.5);
    }

    private Expr[] precisions() {
        return variances.stream().map(variance -> variance.dividing(1)).toArray(Expr[]::new);
    }

    private Graph graph() {
        return logRatios.get(0).graph();
    }
}
