package dev.shoal.jobs.checks;

import dev.shoal.autodiff.Expr;
import dev.shoal.jobs.json.Labels;
import dev.shoal.jobs.kinds.fit.DrawSample;
import dev.shoal.jobs.result.Band;
import dev.shoal.model.display.DataSet;
import dev.shoal.model.display.DataSet.PlugIn;
import dev.shoal.model.display.Observation;
import dev.shoal.model.distribution.Gaussian;
import dev.shoal.model.distribution.ScalarDistribution;
import dev.shoal.model.distribution.Scale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** Holds one data set against what the posterior predicts of it. */
final class DataFits {
    static final String SQUARES = "sum_of_squares";
    static final String LARGEST = "largest";

    private final DataSet set;
    private final DistributionDraws draws;
    private final List<DataFit.Point> points = new ArrayList<>();
    /** Of the standardised residuals, in each draw. */
    private final double[] squares;

    private DataFits(DataSet set, DistributionDraws draws) {
        this.set = set;
        this.draws = draws;
        squares = new double[draws.size()];
    }

    static List<DataFit> of(List<DataSet> sets, DrawSample sample, long seed) {
        List<ScalarDistribution> distributions = sets.stream()
                .flatMap(set -> set.observations().stream())
                .map(Observation::distribution)
                .toList();
        DistributionDraws draws = new DistributionDraws(distributions, sample, seed);
        return sets.parallelStream()
                .map(set -> new DataFits(set, draws).check(seed))
                .toList();
    }

    private DataFit check(long seed) {
        List<Gaussian> errors = DataFit.normalErrors(set);
        boolean alike = errors.size() == set.observations().size()
                && errors.stream().map(Gaussian::scale).distinct().count() == 1;
        return alike ? normal(errors) : simulated(DistributionDraws.stream(seed, set.name()));
    }

    /** With normal errors the discrepancy of a replicate has a known distribution, so none need be drawn. */
    private DataFit normal(List<Gaussian> errors) {
        Scale scale = errors.get(0).scale();
        double[] largest = new double[draws.size()];
        double misfit = 0;
        for (int i = 0; i < errors.size(); i++) {
            Observation observation = set.observations().get(i);
            Gaussian distribution = errors.get(i);
            double seen = scale.of(observation.value());
            double[] mean = draws.of(distribution.centre());
            double[] sd = draws.of(distribution.sd());
            double[] residuals = new double[draws.size()];
            for (int draw = 0; draw < residuals.length; draw++) {
                residuals[draw] = (seen - mean[draw]) / sd[draw];
                squares[draw] += residuals[draw] * residuals[draw];
                largest[draw] = Math.max(largest[draw], Math.abs(residuals[draw]));
            }
            Band fitted = DrawSample.band(mean);
            misfit += (seen - fitted.q50()) * (seen - fitted.q50());
            add(
                    observation,
                    back(fitted, scale),
                    back(DrawSample.band(draws.spread(distribution)), scale),
                    DrawSample.band(residuals).q50());
        }
        int n = points.size();
        double rmse = Math.sqrt(misfit / n);
        // A variance that is computed from the residuals makes their sum of squares the same for any data.
        if (set.plugIns().contains(PlugIn.VARIANCE)) {
            double p = Arrays.stream(largest)
                    .map(z -> 1 - StrictMath.pow(Erf.erf(z / Math.sqrt(2)), n))
                    .average()
                    .orElseThrow();
            return document(scale, rmse, LARGEST, p);
        }
        int freedom = n - (set.plugIns().contains(PlugIn.CATCHABILITY) ? 1 : 0);
        double p = Arrays.stream(squares)
                .map(sum -> Double.isInfinite(sum) ? 0 : Gamma.regularizedGammaQ(freedom / 2.0, sum / 2))
                .average()
                .orElseThrow();
        return document(scale, rmse, SQUARES, p);
    }

    private static Band back(Band band, Scale scale) {
        return new Band(scale.back(band.q5()), scale.back(band.q50()), scale.back(band.q95()));
    }

    /** Each residual is scaled by the spread of its replicates, which is the same for the data and for them. */
    private DataFit simulated(UniformRandomProvider random) {
        double[] replicated = new double[draws.size()];
        for (Observation observation : set.observations()) {
            double[] replicates = draws.replicates(observation.distribution(), 1, random);
            double[] centre = centre(observation.distribution(), replicates);
            double[] errors = new double[centre.length];
            Arrays.setAll(errors, draw -> replicates[draw] - centre[draw]);
            double width = width(errors);
            for (int draw = 0; width > 0 && draw < errors.length; draw++) {
                double residual = (observation.value() - centre[draw]) / width;
                squares[draw] += residual * residual;
                replicated[draw] += (errors[draw] / width) * (errors[draw] / width);
            }
            add(
                    observation,
                    DrawSample.band(centre),
                    DrawSample.band(replicates),
                    quantileResidual(observation.value(), replicates, random));
        }
        // Discrete data can tie with their replicates, which counts a half.
        double p = IntStream.range(0, squares.length)
                .mapToDouble(draw -> (Math.signum(replicated[draw] - squares[draw]) + 1) / 2)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
        return document(null, Double.NaN, SQUARES, p);
    }

    private double[] centre(ScalarDistribution distribution, double[] replicates) {
        Expr centre = distribution.centre();
        if (centre != null) {
            return Arrays.stream(draws.of(centre))
                    .map(distribution.scale()::back)
                    .toArray();
        }
        double[] mean = new double[replicates.length];
        Arrays.fill(
                mean,
                Arrays.stream(replicates).filter(Double::isFinite).average().orElse(Double.NaN));
        return mean;
    }

    /** The sd of a normal with the same central 90%, which heavy tails do not upset. A rare event needs the sd. */
    private static double width(double[] errors) {
        Band band = DrawSample.band(errors);
        boolean rare = Arrays.stream(errors).anyMatch(error -> error != band.q50()) && band.q5() == band.q95();
        return rare
                ? Math.sqrt(Arrays.stream(errors)
                        .map(error -> error * error)
                        .average()
                        .orElseThrow())
                : (band.q95() - band.q5()) / (2 * Gaussian.standardQuantile(0.95));
    }

    /** The normal score of a value's rank among its replicates, with ties broken at random (Dunn and Smyth 1996). */
    private static double quantileResidual(double value, double[] replicates, UniformRandomProvider random) {
        long valid =
                Arrays.stream(replicates).filter(each -> !Double.isNaN(each)).count();
        long below = Arrays.stream(replicates).filter(each -> each < value).count();
        long tied = Arrays.stream(replicates).filter(each -> each == value).count();
        return valid == 0
                ? Double.NaN
                : Gaussian.standardQuantile((below + 0.5 + random.nextDouble() * tied) / (valid + 1));
    }

    private void add(Observation seen, Band fitted, Band predicted, double residual) {
        points.add(new DataFit.Point(seen.label(), seen.x(), seen.year(), seen.value(), fitted, predicted, residual));
    }

    private DataFit document(@Nullable Scale scale, double rmse, String discrepancy, double pValue) {
        double[] residuals =
                points.stream().mapToDouble(DataFit.Point::residual).toArray();
        long inside = points.stream()
                .filter(point -> point.predicted().q5() <= point.observed()
                        && point.observed() <= point.predicted().q95())
                .count();
        return new DataFit(
                set.name(),
                set.title(),
                Labels.of(set.kind()),
                set.x(),
                set.y(),
                scale == null ? null : Labels.of(scale),
                set.plugIns().stream().map(Labels::of).toList(),
                rmse,
                Math.sqrt(Arrays.stream(residuals).map(z -> z * z).average().orElseThrow()),
                (double) inside / points.size(),
                set.kind() == DataSet.Kind.COMPOSITION
                        ? null
                        : SignRuns.of(residuals).orElse(null),
                discrepancy,
                pValue,
                List.copyOf(points));
    }
}
