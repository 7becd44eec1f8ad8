package dev.shoal.model.distribution;

import dev.shoal.autodiff.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A number from 1 to n, with probabilities in proportion to n weights. */
final class Categorical extends Univariate {
    private final List<Expr> weights;
    private final Expr total;

    Categorical(List<Expr> weights) {
        super(Support.of(weights.get(0).graph(), 1, weights.size()));
        this.weights = weights;
        validity.addAll(Rule.NON_NEGATIVE.requireEach("the probabilities", weights));
        total = parameter("the sum of the probabilities", graph.sum(weights), Rule.POSITIVE);
    }

    /** For each position, the sum of the terms from it on; and a last 0. */
    static Expr[] remainders(List<Expr> terms) {
        Expr[] sums = new Expr[terms.size() + 1];
        sums[terms.size()] = terms.get(0).graph().constant(0);
        for (int i = terms.size() - 1; i >= 0; i--) {
            sums[i] = sums[i + 1].plus(terms.get(i));
        }
        return sums;
    }

    @Override
    public boolean isDiscrete() {
        return true;
    }

    @Override
    public Expr logKernel(Expr x) {
        if (x.isConstant()) {
            return weights.get((int) Math.max(0, Math.min(weights.size() - 1, x.constantValue() - 1)))
                    .log();
        }
        return weightWhere(x::equalTo).log();
    }

    @Override
    public Expr logNormaliser() {
        return total.log();
    }

    @Override
    Expr logOdds(Expr x) {
        return weightWhere(k -> k.atMost(x))
                .log()
                .minus(weightWhere(x.plus(1)::atMost).log());
    }

    private Expr weightWhere(UnaryOperator<Expr> indicator) {
        return graph.sum(IntStream.range(0, weights.size())
                .mapToObj(i -> indicator.apply(graph.constant(i + 1)).times(weights.get(i)))
                .toList());
    }

    @Override
    Expr quantile(Expr logOdds) {
        Expr odds = logOdds.exp();
        Expr[] above = remainders(weights);
        Expr upTo = graph.constant(0);
        List<Expr> passed = new ArrayList<>();
        for (int i = 1; i < weights.size(); i++) {
            upTo = upTo.plus(weights.get(i - 1));
            passed.add(upTo.below(odds.times(above[i])).select(1, 0));
        }
        return graph.sum(passed).plus(1);
    }
}
