package dev.shoal.model.parts;

import dev.shoal.autodiff.Expr;
import dev.shoal.model.display.Law;
import dev.shoal.model.display.Observation;
import dev.shoal.model.display.Scale;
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

    /** The terms of {@link #nll}, one by one. */
    public List<Observation> observations(Expr logBias, IntFunction<Expr> modelled, IntToDoubleFunction weight) {
        return estimates.stream()
                .map(e -> {
                    Expr mean = modelled.apply(e.year()).log().plus(logBias);
                    Law.Normal law =
                            new Law.Normal(Scale.LOG, mean, mean.graph().constant(Math.sqrt(e.variance())));
                    return Observation.inYear(e.year(), e.value(), law).weighted(weight.applyAsDouble(e.year()));
                })
                .toList();
    }
}
