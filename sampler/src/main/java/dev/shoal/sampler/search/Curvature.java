package dev.shoal.sampler.search;

import dev.shoal.autodiff.sparse.SparseHessian;
import dev.shoal.sampler.Target;
import dev.shoal.sampler.lanes.Scheduler;
import dev.shoal.sampler.metric.Elimination;
import dev.shoal.sampler.metric.Metric;
import dev.shoal.sampler.metric.SparseMetric;
import dev.shoal.sampler.numerics.Vectors;
import java.util.Arrays;
import java.util.Optional;

/**
 * A target's sparse precision: minus the Hessian of its log density, averaged over points. At one point of a hierarchy
 * that matrix is seldom positive definite. Its mean over the target is the covariance of the gradient, which always is.
 * Every precision here is laid out as the Hessian's pattern is.
 */
public final class Curvature {
    /** The graph of second derivatives is several times the density's, so a longer tape than this goes without. */
    public static final long MOST_OPERANDS = 400_000;

    /** A factor may have so many entries for each coordinate, or else as many as the density has operands. */
    private static final long ENTRIES_PER_COORDINATE = 100;

    /** Where a dense metric is affordable, a factor must have no more than this share of its entries. */
    private static final double SHARE_OF_DENSE = 0.25;

    /** The products to spend on one mean, within these numbers of points. */
    private static final int PRODUCTS = 512;

    private static final int FEWEST_POINTS = 2;
    private static final int MOST_POINTS = 64;

    private final SparseHessian hessian;
    private final Elimination elimination;
    private final Scheduler scheduler;

    /** The gradients that take as much work as one Hessian. */
    private final long gradientsPerHessian;

    private Curvature(SparseHessian hessian, Elimination elimination, Scheduler scheduler, long operands) {
        this.hessian = hessian;
        this.elimination = elimination;
        this.scheduler = scheduler;
        gradientsPerHessian = hessian.colours() * Math.max(1, (hessian.operands() + operands - 1) / operands);
    }

    /** Empty for a target that is small, or too large, or not sparse. The operands are those of its gradient. */
    public static Optional<Curvature> of(Target target, long operands, Scheduler scheduler) {
        int n = target.dimension();
        if (n <= Metric.ALWAYS_DENSE || operands > MOST_OPERANDS) {
            return Optional.empty();
        }
        long most = Metric.affordsDense(n, operands)
                ? (long) (SHARE_OF_DENSE * n * n / 2)
                : Math.max(ENTRIES_PER_COORDINATE * n, operands);
        return SparseHessian.of(target.coordinates(), target.logDensity(), 2 * most)
                .flatMap(hessian -> Elimination.of(hessian.pattern, hessian::isHub, most)
                        .map(elimination -> new Curvature(hessian, elimination, scheduler, Math.max(1, operands))));
    }

    /** How many points a mean can afford: an even number. */
    public int points() {
        return 2 * (int) (Vectors.clamp((double) PRODUCTS / hessian.colours(), FEWEST_POINTS, MOST_POINTS) / 2);
    }

    /** The scheduler counts its work as so many gradients. */
    public double[][] precision(double[][] points) {
        scheduler.count(points.length * gradientsPerHessian);
        return Arrays.stream(hessian.mean(points, scheduler.lanes()))
                .map(row -> Arrays.stream(row).map(entry -> -entry).toArray())
                .toArray(double[][]::new);
    }

    /** The precision of independent coordinates with these scales. */
    public double[][] independent(double[] scales) {
        double[][] precision = new double[scales.length][];
        for (int i = 0; i < scales.length; i++) {
            precision[i] = new double[hessian.pattern[i].length];
            precision[i][Arrays.binarySearch(hessian.pattern[i], i)] = 1 / (scales[i] * scales[i]);
        }
        return precision;
    }

    /** The precision that lies a share of the way from a to b. */
    public static double[][] between(double[][] a, double[][] b, double share) {
        double[][] blend = new double[a.length][];
        Arrays.setAll(blend, i -> Vectors.between(a[i], b[i], share));
        return blend;
    }

    /** Empty unless the precision is positive definite. */
    public Optional<SparseMetric> metric(double[] centre, double[][] precision) {
        return elimination.factor(centre, precision);
    }
}
