package dev.shoal.sampler.warmup;

import dev.shoal.autodiff.Elementary;
import dev.shoal.sampler.chain.Trace;
import dev.shoal.sampler.metric.TriangularMetric;
import dev.shoal.sampler.numerics.Matrices;
import dev.shoal.sampler.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Learns from the pooled traces of a window how to correct the metric under which they were drawn. Estimates are
 * shrunk towards "no correlation is left", so that few draws leave a good metric alone.
 */
final class MetricEstimator {
    /** Limits what one window can do to a scale, should its chains have barely moved. */
    private static final double LARGEST_FACTOR = 1e3;

    private final List<Trace> traces;
    private final int groups;
    private final boolean dense;

    /** Chain c belongs to group c % groups. Each is centred apart, so that the gap between basins is no variance. */
    MetricEstimator(List<Trace> traces, int groups, boolean dense) {
        this.traces = traces;
        this.groups = Math.min(groups, traces.size());
        this.dense = dense;
    }

    /**
     * The correction that minimises the Fisher divergence from a standard normal (Seyboldt, Carlson and Carpenter
     * 2026): the S with S cov(gradient) S = cov(position). For a Gaussian it is exact from any draws.
     */
    TriangularMetric fromGradients() {
        Moments positions = new Moments(trace -> trace.positions);
        Moments gradients = new Moments(trace -> trace.gradients);
        double[] scales = new double[positions.mean.length];
        Arrays.setAll(scales, i -> limit(Math.sqrt(Math.sqrt(positions.variance(i) / gradients.variance(i)))));
        if (!dense) {
            return TriangularMetric.diagonal(positions.mean, scales);
        }
        double ridge = (double) scales.length / positions.count;
        return assemble(
                positions,
                scales,
                Matrices.geometricMean(
                        positions.covariance(Matrices.reciprocals(scales), ridge),
                        gradients.covariance(scales, ridge)));
    }

    /** The correction to the covariance of the positions, which are worth so many independent draws. */
    TriangularMetric fromPositions(double effectiveDraws) {
        Moments positions = new Moments(trace -> trace.positions);
        double[] scales = new double[positions.mean.length];
        Arrays.setAll(scales, i -> limit(Math.sqrt(positions.variance(i))));
        if (!dense) {
            return TriangularMetric.diagonal(positions.mean, scales);
        }
        double ridge = scales.length / Math.max(1, effectiveDraws);
        return assemble(positions, scales, Optional.of(positions.covariance(Matrices.reciprocals(scales), ridge)));
    }

    /** The largest factor by which a correction stretches or shrinks one coordinate, as its log. */
    static double size(TriangularMetric correction) {
        return Arrays.stream(correction.scales())
                .map(scale -> Math.abs(Elementary.log(scale)))
                .max()
                .orElseThrow();
    }

    private static TriangularMetric assemble(
            Moments positions, double[] scales, Optional<double[][]> scaledCovariance) {
        TriangularMetric diagonal = TriangularMetric.diagonal(positions.mean, scales);
        return scaledCovariance
                .flatMap(Matrices::cholesky)
                .map(factor -> diagonal.after(TriangularMetric.dense(new double[scales.length], factor)))
                .orElse(diagonal);
    }

    static double limit(double scale) {
        return scale > 0 ? Vectors.clamp(scale, 1 / LARGEST_FACTOR, LARGEST_FACTOR) : 1;
    }

    private final class Moments {
        /** That of the first group. */
        final double[] mean;

        final int count;

        /** [coordinate][draw], centred. */
        private final double[][] columns;

        Moments(Function<Trace, double[][]> series) {
            int draws = series.apply(traces.get(0)).length;
            int n = series.apply(traces.get(0))[0].length;
            count = draws * traces.size();
            double[][] means = new double[groups][n];
            for (int chain = 0; chain < traces.size(); chain++) {
                int members = (traces.size() - chain % groups + groups - 1) / groups;
                for (double[] row : series.apply(traces.get(chain))) {
                    Vectors.addTo(means[chain % groups], 1.0 / members / draws, row);
                }
            }
            mean = means[0];
            columns = new double[n][count];
            for (int chain = 0; chain < traces.size(); chain++) {
                double[][] rows = series.apply(traces.get(chain));
                for (int draw = 0; draw < draws; draw++) {
                    for (int i = 0; i < n; i++) {
                        columns[i][chain * draws + draw] = rows[draw][i] - means[chain % groups][i];
                    }
                }
            }
        }

        double variance(int i) {
            return Vectors.dot(columns[i], columns[i]) / count;
        }

        /** Of the series times the factors, with a ridge added and the whole divided by 1 + ridge. */
        double[][] covariance(double[] factors, double ridge) {
            double[][] covariance = new double[factors.length][factors.length];
            for (int i = 0; i < factors.length; i++) {
                for (int j = 0; j <= i; j++) {
                    double entry = Vectors.dot(columns[i], columns[j]) / count * factors[i] * factors[j];
                    covariance[i][j] = (entry + (i == j ? ridge : 0)) / (1 + ridge);
                    covariance[j][i] = covariance[i][j];
                }
            }
            return covariance;
        }
    }
}
