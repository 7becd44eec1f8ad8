package dev.shoal.sampler.search;

import dev.shoal.autodiff.Interval;
import dev.shoal.autodiff.Tape;
import dev.shoal.sampler.NoFiniteStartException;
import dev.shoal.sampler.Target;
import dev.shoal.sampler.lanes.Density;
import dev.shoal.sampler.lanes.Scheduler;
import dev.shoal.sampler.metric.Metric;
import dev.shoal.sampler.metric.TriangularMetric;
import dev.shoal.sampler.numerics.Matrices;
import dev.shoal.sampler.numerics.RandomStream;
import dev.shoal.sampler.numerics.Vectors;
import dev.shoal.sampler.search.Peaks.Peak;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The basins of a target that hold any weight, from which the chains start. Every one gets chains, so that R-hat sees
 * chains that cannot cross between them.
 */
public final class Landscape {
    private static final int FEWEST_STARTS = 32;
    private static final int MOST_STARTS = 1024;
    private static final int MOST_ASCENTS = 48;
    /** A coordinate further than this from 0 may be the absurd centre of a vague prior. */
    private static final double MODEST = 3;
    /** Tape operands to spend on starts. A cheap density gets more of them. */
    private static final double SEARCH_WORK = 3e7;

    private static final int MOST_PEAKS = 32;
    private static final int MOST_BASINS = 8;
    private static final double TOLERANCE = 1e-4;
    /** A basin with less than exp(-8) of the best one's Laplace mass is too light to show in any summary. */
    private static final double NEGLIGIBLE_LOG_MASS = 8;

    private static final double HESSIAN_STEP = 1e-4;
    private static final double ROUGH_HESSIAN_STEP = 0.01;
    private static final int HALVINGS = 30;
    /** A start may lie this much further below its peak than twice a Gaussian draw does, as in few dimensions. */
    private static final double SPARE_DEPTH = 10;
    /** The evaluations of a climb, beside two for each coordinate. */
    private static final double CLIMB_EVALUATIONS = 50;

    /** A climb's budget grows with the dimension up to this. Beyond, later stages finish what the climb has left. */
    private static final int BUDGET_DIMENSIONS = 200;
    /** A target counts as normal if the variance of its log ratio to a normal fit is below this. A funnel's is 1. */
    private static final double NORMAL_MISFIT = 0.1;
    /** Where a dense metric is affordable, a sparse fit is kept only up to this misfit for each coordinate. */
    private static final double CLOSE_MISFIT = 0.02;

    /** The heaviest first. */
    public final List<Basin> basins;

    /** Present if the target is large and its Hessian sparse. */
    public final Optional<Curvature> curvature;

    private final Tape withGradient;
    private final Scheduler scheduler;
    private final Peaks peaks;
    private final double[] spread;
    private long climbed;
    private boolean normal;

    public Landscape(
            Target target, Tape withGradient, Optional<Curvature> curvature, Scheduler scheduler, RandomStream random) {
        this.curvature = curvature;
        this.withGradient = withGradient;
        this.scheduler = scheduler;
        peaks = new Peaks(withGradient, scheduler);
        spread = Vectors.of(target.spread());
        double[] centre = Vectors.of(target.start());
        double workPerStart = withGradient.operands() * (CLIMB_EVALUATIONS + 2 * centre.length);
        int starts = (int) Vectors.clamp(SEARCH_WORK / workPerStart, FEWEST_STARTS, MOST_STARTS);
        basins = target.rewriting() == null
                ? byHeight(Starts.around(centre, spread, starts, random), random)
                : byWeight(centre, Math.min(starts / 2, MOST_ASCENTS), random);
        if (basins.isEmpty()) {
            throw new NoFiniteStartException(target.parametersAt(centre));
        }
    }

    /** The basins of an earlier search in other coordinates, from the starts of targets rewritten about each. */
    public Landscape(
            Landscape earlier,
            List<Target> homes,
            Tape withGradient,
            Optional<Curvature> curvature,
            RandomStream random) {
        this.curvature = curvature;
        this.withGradient = withGradient;
        scheduler = earlier.scheduler;
        climbed = earlier.climbed;
        peaks = new Peaks(withGradient, scheduler);
        spread = Vectors.of(homes.get(0).spread());
        Ascent ascent = new Ascent(withGradient, scheduler, random);
        double[][] starts = homes.stream().map(home -> Vectors.of(home.start())).toArray(double[][]::new);
        basins = basins(ascent.from(starts, spread), random);
        climbed += ascent.evaluations();
    }

    private List<Basin> byHeight(double[][] starts, RandomStream random) {
        List<Lbfgs> climbs = Arrays.stream(starts)
                .map(start -> new Lbfgs(start, spread, TOLERANCE, Math.min(spread.length, BUDGET_DIMENSIONS)))
                .toList();
        scheduler.walk(Density.of(withGradient), climbs);
        climbed = climbs.stream().mapToLong(Lbfgs::evaluations).sum();
        List<Peak> ends = climbs.stream()
                .map(climb -> new Peak(climb.best(), climb.value(), spread))
                .sorted(Comparator.<Peak>comparingDouble(peak -> peak.value).reversed())
                .toList();
        if (curvature.isPresent() || spread.length > Metric.NEVER_DENSE) {
            List<Basin> large = withoutDenseHessians(peaks.distinct(ends, MOST_BASINS), starts[0], random);
            if (!affordsDense() || large.stream().anyMatch(basin -> basin.sparse() != null)) {
                return large;
            }
        }
        List<Basin> found = peaks.distinct(ends, MOST_PEAKS).stream()
                .map(peak -> basin(peak, HESSIAN_STEP))
                .sorted(Comparator.comparingDouble(Basin::logMass).reversed())
                .toList();
        return found.stream()
                .filter(basin -> basin.logMass() >= found.get(0).logMass() - NEGLIGIBLE_LOG_MASS)
                .limit(MOST_BASINS)
                .toList();
    }

    /** The peaks of a large hierarchy may all lie where a variance is 0, so one ascent sets out from the centre. */
    private List<Basin> withoutDenseHessians(List<Peak> ends, double[] centre, RandomStream random) {
        Ascent ascent = new Ascent(withGradient, scheduler, random);
        double[][] starts = Stream.concat(ends.stream().map(peak -> peak.point.clone()), Stream.of(centre))
                .toArray(double[][]::new);
        List<Basin> found = basins(ascent.from(starts, spread), random);
        climbed += ascent.evaluations();
        return found.isEmpty() ? ends.stream().limit(1).map(this::roughBasin).toList() : found;
    }

    /**
     * For a target that nobody has tuned. Its centre is typical of the priors, which for a vague one can be absurd: 674
     * for a half-normal with an sd of 1000. If most climbs lose their way, as many again set out with such coordinates
     * at 0.
     */
    private List<Basin> byWeight(double[] centre, int count, RandomStream random) {
        double[][] starts = Starts.around(centre, spread, count, random);
        Ascent ascent = new Ascent(withGradient, scheduler, random);
        List<Ascent.Summit> summits = new ArrayList<>(ascent.from(starts, spread));
        double[] modest =
                Arrays.stream(centre).map(x -> Math.abs(x) > MODEST ? 0 : x).toArray();
        if (2 * heavy(summits).size() < count && !Arrays.equals(modest, centre)) {
            summits.addAll(ascent.from(Starts.around(modest, spread, count, random), spread));
        }
        climbed += ascent.evaluations();
        return basins(summits, random);
    }

    /** The heaviest first. */
    private static List<Ascent.Summit> sorted(List<Ascent.Summit> summits) {
        return summits.stream()
                .sorted(Comparator.comparingDouble(summit -> -summit.logMass))
                .toList();
    }

    /** Those that are not negligible, the heaviest first. */
    private static List<Ascent.Summit> heavy(List<Ascent.Summit> summits) {
        List<Ascent.Summit> sorted = sorted(summits);
        return sorted.stream()
                .filter(summit -> summit.logMass >= sorted.get(0).logMass - NEGLIGIBLE_LOG_MASS)
                .toList();
    }

    private List<Basin> basins(List<Ascent.Summit> summits, RandomStream random) {
        List<Basin> fitted = curvature
                .map(sparse -> fitted(summits, new NormalFit(sparse, withGradient, scheduler, random)))
                .orElse(List.of());
        return fitted.isEmpty()
                ? peaks.distinct(peaks.at(heavy(summits)), MOST_BASINS).stream()
                        .map(this::roughBasin)
                        .toList()
                : fitted;
    }

    /** A normal fit weighs a basin better than an ascent does, so every distinct summit gets one. */
    private List<Basin> fitted(List<Ascent.Summit> summits, NormalFit fit) {
        Map<Peak, NormalFit.Normal> fits = new LinkedHashMap<>();
        for (Peak peak : peaks.distinct(peaks.at(sorted(summits)), MOST_BASINS)) {
            fit.from(peak.point, peak.scales)
                    .ifPresent(found -> fits.put(peaks.at(found.metric.centre(), peak.scales), found));
        }
        Function<Peak, NormalFit.Normal> fitOf = peak -> Objects.requireNonNull(fits.get(peak));
        double most =
                fits.values().stream().mapToDouble(found -> found.logMass).max().orElse(0);
        List<Peak> kept = peaks.distinct(
                fits.keySet().stream()
                        .filter(peak -> fitOf.apply(peak).logMass >= most - NEGLIGIBLE_LOG_MASS)
                        .sorted(Comparator.comparingDouble(peak -> -fitOf.apply(peak).logMass))
                        .toList(),
                MOST_BASINS);
        double misfit = kept.isEmpty() ? Double.POSITIVE_INFINITY : fitOf.apply(kept.get(0)).misfit;
        if (affordsDense() && misfit > CLOSE_MISFIT * spread.length) {
            return List.of();
        }
        normal = kept.size() == 1 && misfit < NORMAL_MISFIT;
        return kept.stream()
                .map(peak -> {
                    TriangularMetric conditional = TriangularMetric.diagonal(peak.point, peak.scales);
                    return new Basin(peak.value, conditional, conditional, fitOf.apply(peak).metric);
                })
                .toList();
    }

    private boolean affordsDense() {
        return Metric.affordsDense(spread.length, withGradient.operands());
    }

    /** Whether the target was found to be all but a normal distribution with a sparse precision. */
    public boolean isNormal() {
        return normal;
    }

    public long evaluations() {
        return climbed + scheduler.points();
    }

    /** A Hessian takes the cube of the dimension, and only a dense metric could use it. */
    private Basin roughBasin(Peak peak) {
        TriangularMetric conditional = TriangularMetric.diagonal(peak.point, peak.scales);
        return spread.length > Metric.NEVER_DENSE
                ? new Basin(peak.value, conditional, conditional)
                : new Basin(peak.value, basin(peak, ROUGH_HESSIAN_STEP).laplace(), conditional);
    }

    /** The step is a share of the peak's scales. */
    private Basin basin(Peak peak, double step) {
        int n = spread.length;
        double[] widest = peak.scales;
        double[] steps = Arrays.stream(widest).map(s -> step * s).toArray();
        double[][] precision = new Differences(scheduler, Collections.nCopies(n, Interval.REAL))
                .hessian(withGradient, peak.point, steps, -1);
        double[] scales = Matrices.reciprocals(Matrices.scales(precision));
        TriangularMetric laplace = Matrices.inverse(precision)
                .flatMap(Matrices::cholesky)
                .map(factor -> TriangularMetric.dense(peak.point, factor))
                .orElse(null);
        if (laplace == null) {
            Arrays.setAll(scales, i -> scales[i] > 0 && scales[i] < widest[i] ? scales[i] : widest[i]);
        }
        TriangularMetric conditional = TriangularMetric.diagonal(peak.point, scales);
        return new Basin(peak.value, laplace == null ? conditional : laplace, conditional);
    }

    /** The basin that a chain starts in: they are dealt out in turn. */
    Basin home(int chain) {
        return basins.get(chain % basins.size());
    }

    /** A draw from each chain's Laplace approximation, pulled towards the peak where that overrates the density. */
    public double[][] scatter(List<RandomStream> streams) {
        int n = spread.length;
        double[][] points = new double[streams.size()][];
        for (int chain = 0; chain < points.length; chain++) {
            double[] z = new double[n];
            RandomStream random = streams.get(chain);
            Arrays.setAll(z, i -> random.normal());
            points[chain] = home(chain).normal().position(z);
        }
        boolean moved = true;
        for (int round = 0; moved && round <= HALVINGS; round++) {
            moved = false;
            double[][] values = scheduler.evaluate(withGradient, points);
            for (int chain = 0; chain < points.length; chain++) {
                Basin home = home(chain);
                // A Gaussian draw lies n / 2 below its peak, give or take sqrt(n / 2).
                if (!Vectors.allFinite(values[chain]) || values[chain][0] < home.height() - n - SPARE_DEPTH) {
                    points[chain] = Vectors.between(home.peak(), points[chain], round < HALVINGS ? 0.5 : 0);
                    moved = true;
                }
            }
        }
        return points;
    }

    /** The place among the basins of the one whose Laplace approximation is highest at a point. */
    public int nearest(double[] point) {
        return IntStream.range(0, basins.size())
                .boxed()
                .max(Comparator.comparingDouble(k -> {
                    double[] z = basins.get(k).normal().whiten(point);
                    return basins.get(k).height() - Vectors.dot(z, z) / 2;
                }))
                .orElseThrow();
    }
}
