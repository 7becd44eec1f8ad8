package dev.shoal.model.parts;

import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** Moments and quantiles of independent draws. The quantiles are those of R's default rule. */
public record SampleSummary(double mean, double sd, double q5, double q50, double q95) {
    /** What too few draws leave undefined is NaN. */
    public static SampleSummary of(double[] draws) {
        Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
        percentile.setData(draws);
        return new SampleSummary(
                new Mean().evaluate(draws),
                draws.length < 2 ? Double.NaN : new StandardDeviation().evaluate(draws),
                percentile.evaluate(5),
                percentile.evaluate(50),
                percentile.evaluate(95));
    }
}
