package dev.shoal.sampler;

import dev.shoal.autodiff.Interval;
import dev.shoal.autodiff.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The basins of a target that hold any weight, from which the chains start. Every one gets chains, so that R-hat sees
 * chains that cannot cross between them.
 */
final class Landscape {
    private static final int FEWEST_STARTS = 32;
    private static final int MOST_STARTS = 1024;
    /** Tape operands to spend on starts. A cheap density gets more of them. */
    private static final double SEARCH_WORK = 3e7;

    private static final int MOST_PEAKS = 32;
    private static final int MOST_BASINS = 8;
    private static final double TOLERANCE = 1e-4;
    /** Two maxima share a basin unless the line between them dips this far below the lower. */
    private static final double VALLEY = 1;

    /** Where along that line to look. A valley may lie close beside a narrow peak. */
    private static final List<Double> SHARES = List.of(0.01, 0.05, 0.2, 0.4, 0.6, 0.8, 0.95, 0.99);
    /** A basin with less than exp(-8) of the best one's Laplace mass is too light to show in any summary. */
    private static final double NEGLIGIBLE_LOG_MASS = 8;

    private static final double HESSIAN_STEP = 1e-4;
    private static final int HALVINGS = 30;

    /** The heaviest first. */
    final List<Basin> basins;

    private final Tape withGradient;
    private final Scheduler scheduler;
    private final double[] spread;
    private final long climbed;

    Landscape(Target target, Tape withGradient, Scheduler scheduler, RandomStream random) {
        this.withGradient = withGradient;
        this.scheduler = scheduler;
        spread = Vectors.of(target.spread());
        double[] centre = Vectors.of(target.start());
        double workPerStart = withGradient.operands() * (50.0 + 2 * centre.length);
        int starts = (int) Vectors.clamp(SEARCH_WORK / workPerStart, FEWEST_STARTS, MOST_STARTS);
        List<Lbfgs> climbs = Arrays.stream(Starts.around(centre, spread, starts, random))
                .map(start -> new Lbfgs(start, spread, TOLERANCE))
                .toList();
        scheduler.walk(Density.of(withGradient), climbs);
        climbed = climbs.stream().mapToLong(Lbfgs::evaluations).sum();
        List<Basin> found = distinct(climbs).stream()
                .map(this::basin)
                .sorted(Comparator.comparingDouble(Basin::logMass).reversed())
                .toList();
        if (found.isEmpty()) {
            throw new NoFiniteStartException(
                    Tape.compile(target.coordinates(), target.parameters()).evaluate(centre));
        }
        basins = found.stream()
                .filter(basin -> basin.logMass() >= found.get(0).logMass() - NEGLIGIBLE_LOG_MASS)
                .limit(MOST_BASINS)
                .toList();
    }

    long evaluations() {
        return climbed + scheduler.points();
    }

    /** The highest of the climbs, then the highest that a valley parts from it, and so on. */
    private List<Lbfgs> distinct(List<Lbfgs> climbs) {
        List<Lbfgs> left = climbs.stream()
                .filter(climb -> Double.isFinite(climb.value()))
                .sorted(Comparator.comparingDouble(Lbfgs::value).reversed())
                .toList();
        List<Lbfgs> peaks = new ArrayList<>();
        while (!left.isEmpty() && peaks.size() < MOST_PEAKS) {
            peaks.add(left.get(0));
            left = beyondValleys(left.get(0), left.subList(1, left.size()));
        }
        return peaks;
    }

    private List<Lbfgs> beyondValleys(Lbfgs peak, List<Lbfgs> lower) {
        double[][] lines = lower.stream()
                .flatMap(climb -> SHARES.stream().map(share -> Vectors.between(climb.best(), peak.best(), share)))
                .toArray(double[][]::new);
        double[][] values = scheduler.evaluate(withGradient, lines);
        int each = SHARES.size();
        return IntStream.range(0, lower.size())
                .filter(k -> Arrays.stream(values, k * each, (k + 1) * each)
                        .anyMatch(point -> !(point[0] > lower.get(k).value() - VALLEY)))
                .mapToObj(lower::get)
                .toList();
    }

    private Basin basin(Lbfgs climb) {
        int n = spread.length;
        double[] steps = Arrays.stream(spread).map(s -> HESSIAN_STEP * s).toArray();
        double[][] precision = new Differences(scheduler, Collections.nCopies(n, Interval.REAL))
                .hessian(withGradient, climb.best(), steps, -1);
        double[] scales = Matrices.reciprocals(Matrices.scales(precision));
        Metric laplace = Matrices.inverse(precision)
                .flatMap(Matrices::cholesky)
                .map(factor -> Metric.dense(climb.best(), factor))
                .orElse(null);
        if (laplace == null) {
            Arrays.setAll(scales, i -> scales[i] > 0 && scales[i] < spread[i] ? scales[i] : spread[i]);
        }
        Metric conditional = Metric.diagonal(climb.best(), scales);
        return new Basin(climb.value(), laplace == null ? conditional : laplace, conditional);
    }

    /** The basin that a chain starts in: they are dealt out in turn. */
    Basin home(int chain) {
        return basins.get(chain % basins.size());
    }

    /** A draw from each chain's Laplace approximation, pulled towards the peak where that overrates the density. */
    double[][] scatter(List<RandomStream> streams) {
        int n = spread.length;
        double[][] points = new double[streams.size()][];
        for (int chain = 0; chain < points.length; chain++) {
            double[] z = new double[n];
            RandomStream random = streams.get(chain);
            Arrays.setAll(z, i -> random.normal());
            points[chain] = home(chain).laplace().position(z);
        }
        boolean moved = true;
        for (int round = 0; moved && round <= HALVINGS; round++) {
            moved = false;
            double[][] values = scheduler.evaluate(withGradient, points);
            for (int chain = 0; chain < points.length; chain++) {
                Basin home = home(chain);
                // A Gaussian draw lies n / 2 below its peak, give or take sqrt(n / 2).
                if (!Vectors.allFinite(values[chain]) || values[chain][0] < home.height() - n - 10) {
                    points[chain] = Vectors.between(home.peak(), points[chain], round < HALVINGS ? 0.5 : 0);
                    moved = true;
                }
            }
        }
        return points;
    }

    /**
     * Puts each chain that has left its basin back, once nothing adapts any more. While its scales adapt a chain can
     * make a jump that it could never make back, and a basin would then be missed with no sign.
     */
    void repopulate(Ensemble ensemble) {
        if (basins.size() == 1) {
            return;
        }
        Metric metric = ensemble.tuning().metric;
        double[][] fresh = scatter(ensemble.streams);
        for (int chain = 0; chain < fresh.length; chain++) {
            if (nearest(metric.position(ensemble.positions[chain])) != chain % basins.size()) {
                ensemble.positions[chain] = metric.whiten(fresh[chain]);
            }
        }
    }

    private int nearest(double[] point) {
        return IntStream.range(0, basins.size())
                .boxed()
                .max(Comparator.comparingDouble(k -> {
                    double[] z = basins.get(k).laplace().whiten(point);
                    return basins.get(k).height() - Vectors.dot(z, z) / 2;
                }))
                .orElseThrow();
    }
}
