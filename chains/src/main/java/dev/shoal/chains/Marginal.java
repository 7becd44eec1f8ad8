package dev.shoal.chains;

import org.jspecify.annotations.Nullable;

/** The draws of one variable and their statistics, which share one sort. For one thread. NaN means undefined. */
final class Marginal {
    private static final double LOWER_TAIL = 0.05;
    private static final double UPPER_TAIL = 0.95;

    private final double[] draws;
    private final Split split;
    /** Null if there are no draws, or a NaN among them. */
    private final @Nullable Ranking ranking;

    private final double mean;
    private final double sd;
    private @Nullable HalfChains bulk;

    /** {@code draws} lie chain after chain, and are left as they are. */
    Marginal(double[] draws, Split split) {
        this.draws = draws;
        this.split = split;
        ranking = draws.length == 0 || hasNaN(draws) ? null : Ranking.of(draws);
        boolean constant = ranking != null && range(ranking) == 0;
        mean = constant ? draws[0] : Moments.mean(draws);
        sd = constant ? 0 : ranking == null ? Double.NaN : Math.sqrt(Moments.variance(draws, mean));
    }

    private static boolean hasNaN(double[] values) {
        for (double value : values) {
            if (Double.isNaN(value)) {
                return true;
            }
        }
        return false;
    }

    private static double range(Ranking values) {
        return values.value(values.size() - 1) - values.value(0);
    }

    VariableSummary summary(String variable) {
        double essLower = essQuantile(LOWER_TAIL);
        double essUpper = essQuantile(UPPER_TAIL);
        return new VariableSummary(
                variable,
                mean,
                sd,
                quantile(LOWER_TAIL),
                quantile(0.5),
                quantile(UPPER_TAIL),
                mcseMean(),
                mcseQuantile(LOWER_TAIL, essLower),
                mcseQuantile(0.5),
                mcseQuantile(UPPER_TAIL, essUpper),
                essBulk(),
                Math.min(essLower, essUpper),
                rhat());
    }

    private double quantile(double probability) {
        return ranking == null ? Double.NaN : ranking.quantile(probability);
    }

    /** The rank-normalised split chains; all NaN if they hold a NaN. */
    HalfChains bulk() {
        if (bulk == null) {
            if (ranking != null) {
                bulk = split.normalScores(split.halves(ranking));
            } else {
                // The only NaN may be a middle draw, which splitting drops.
                double[] halves = split.halves(draws);
                bulk = hasNaN(halves) ? split.series(halves) : split.normalScores(Ranking.of(halves));
            }
        }
        return bulk;
    }

    /** The larger of the rank-normalised split R-hats of the draws and of their distances from the median. */
    double rhat() {
        double median = quantile(0.5);
        if (ranking == null || !Double.isFinite(median)) {
            return Double.NaN;
        }
        double folded =
                split.normalScores(split.halves(ranking.foldedAt(median))).rhat();
        return Math.max(bulk().rhat(), folded);
    }

    double essBulk() {
        return bulk().ess();
    }

    /** The lesser effective sample size of the 5% and 95% quantiles; NaN if the latter is the largest draw. */
    double essTail() {
        return Math.min(essQuantile(LOWER_TAIL), essQuantile(UPPER_TAIL));
    }

    double essMean() {
        return split.series(split.halves(draws)).ess();
    }

    private double essQuantile(double probability) {
        if (ranking == null || !Double.isFinite(range(ranking)) || range(ranking) < HalfChains.LEAST_RANGE) {
            return Double.NaN;
        }
        double threshold = ranking.quantile(probability == 1 ? 1 - 0.5 / draws.length : probability);
        double[] below = split.halves(draws);
        for (int i = 0; i < below.length; i++) {
            below[i] = below[i] <= threshold ? 1 : 0;
        }
        return split.series(below).ess();
    }

    double mcseMean() {
        return sd / Math.sqrt(essMean());
    }

    double mcseSd() {
        double[] squares = new double[draws.length];
        double sumOfFourthPowers = 0;
        for (int i = 0; i < squares.length; i++) {
            squares[i] = (draws[i] - mean) * (draws[i] - mean);
            sumOfFourthPowers += squares[i] * squares[i];
        }
        double second = Moments.mean(squares);
        double ess = split.series(split.halves(squares)).ess();
        return Math.sqrt((sumOfFourthPowers / squares.length - second * second) / (4 * second * ess));
    }

    double mcseQuantile(double probability) {
        return mcseQuantile(probability, essQuantile(probability));
    }

    private double mcseQuantile(double probability, double ess) {
        return ranking == null || Double.isNaN(ess) ? Double.NaN : QuantileError.of(ranking, probability, ess);
    }
}
