package dev.shoal.model.parts;

import dev.shoal.autodiff.Expr;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** The estimates of one survey, with lognormal errors of known variance. There may be none. */
public record SurveySeries(List<Estimate> estimates) {
    /** The variance is that of the estimate's log. */
    public record Estimate(int year, double value, double variance) {}

    /** The negative log-likelihood of estimates that are bias x modelled, each year's term times its weight. */
    public Expr nll(Expr logBias, IntFunction<Expr> modelled, IntToDoubleFunction weight) {
        return logBias.graph()
                .sum(estimates.stream()
                        .map(e -> {
                            Expr expected = modelled.apply(e.year()).log().plus(logBias);
                            return Gaussian.nll(expected.subtractedFrom(StrictMath.log(e.value())), e.variance())
                                    .times(weight.applyAsDouble(e.year()));
                        })
                        .toList());
    }

    public Expr nll(Expr logBias, IntFunction<Expr> modelled) {
        return nll(logBias, modelled, year -> 1);
    }

    public boolean isEmpty() {
        return estimates.isEmpty();
    }

    /** Of a series that is not empty. */
    public double geometricMean() {
        return StrictMath.exp(estimates.stream()
                .mapToDouble(e -> StrictMath.log(e.value()))
                .average()
                .orElseThrow());
    }
}
