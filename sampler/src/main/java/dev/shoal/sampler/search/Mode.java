package dev.shoal.sampler.search;

import dev.shoal.autodiff.Interval;
import dev.shoal.autodiff.Tape;
import dev.shoal.sampler.NoFiniteStartException;
import dev.shoal.sampler.Observer;
import dev.shoal.sampler.Progress;
import dev.shoal.sampler.Workers;
import dev.shoal.sampler.lanes.Density;
import dev.shoal.sampler.lanes.Scheduler;
import dev.shoal.sampler.numerics.Matrices;
import dev.shoal.sampler.numerics.RandomStream;
import dev.shoal.sampler.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The lowest minimum of an objective within its bounds that a search from many starts finds. It needs no seed. */
public final class Mode {
    private static final int STARTS = 40;
    private static final int FURTHER_STARTS = 16;
    /** In logits of the way between two bounds. */
    private static final double BESIDE_BOUND = 4;

    private static final double FAR_OUT = 10;
    private static final long STARTS_SEED = 1;
    /** How many of the distinct rough minima are made precise. */
    private static final int POLISHED = 8;
    /** Minima whose values differ by less than this count as one. */
    private static final double SAME_VALUE = 1e-4;
    /** A parameter is on a bound within this share of its conditional standard error. */
    private static final double ON_BOUND = 1e-3;

    private static final double CONVERGED_DECREMENT = 1e-6;

    private final BoundedNewton best;
    private final Differences differences;
    private final int starts;
    private final int startsAgreeing;
    private final List<Double> rivals = new ArrayList<>();
    private final int[] free;
    private final Optional<double[][]> covariance;

    private record Minimum(BoundedNewton polished, int starts) {
        double value() {
            return polished.value;
        }
    }

    private Mode(List<Minimum> ascending, int starts, Differences differences) {
        this.starts = starts;
        this.differences = differences;
        best = ascending.get(0).polished;
        startsAgreeing = ascending.stream()
                .filter(minimum -> minimum.value() < best.value + SAME_VALUE)
                .mapToInt(Minimum::starts)
                .sum();
        double last = best.value;
        for (Minimum minimum : ascending) {
            if (minimum.value() >= last + SAME_VALUE && minimum.polished.decrement < CONVERGED_DECREMENT) {
                last = minimum.value();
                rivals.add(last);
            }
        }
        free = IntStream.range(0, best.point.length).filter(i -> !atBound(i)).toArray();
        covariance = free.length == 0 ? Optional.of(new double[0][0]) : best.inverseHessian(free, 0);
    }

    /**
     * Searches.
     *
     * @throws NoFiniteStartException if there is nowhere to start
     * @throws java.util.concurrent.CancellationException if the observer cancels
     */
    public static Mode find(Objective objective, Workers workers, Observer observer) {
        observer.progress(Progress.unchecked(Progress.Stage.SEARCH, 0, 1));
        Scheduler scheduler = new Scheduler(workers, observer);
        Tape withGradient = Tape.withGradient(objective.inputs(), objective.value());
        Tape bounds = Descent.boundsTape(objective.bounds());
        int n = objective.inputs().size();
        double[] spread = Vectors.of(objective.spread());
        double[] centre = new double[n];
        Arrays.setAll(
                centre,
                i -> objective.bounds().get(i).unconstrain(objective.start().get(i)));
        RandomStream random = RandomStream.jumped(STARTS_SEED, 1).get(0);
        Function<Stream<double[]>, List<Descent>> descend = starts -> {
            List<Descent> walkers =
                    starts.map(start -> new Descent(bounds, start, spread)).toList();
            scheduler.walk(Density.of(withGradient), walkers);
            return walkers;
        };
        List<Descent> descents =
                new ArrayList<>(descend.apply(Arrays.stream(Starts.around(centre, spread, STARTS, random))));
        double[] lowest = descents.stream()
                .filter(descent -> Double.isFinite(descent.value()))
                .min(Comparator.comparingDouble(Descent::value))
                .orElseThrow(() -> new NoFiniteStartException(Vectors.of(objective.start())))
                .unbounded();
        descents.addAll(descend.apply(besideBounds(lowest, objective.bounds(), bounds, withGradient, scheduler)));
        List<List<Descent>> groups = byValue(descents);

        double[] slopes = bounds.evaluate(centre);
        double[] typical = new double[n];
        Arrays.setAll(typical, i -> slopes[n + i] * spread[i]);
        Differences differences = new Differences(scheduler, objective.bounds());
        Minimum[] minima = new Minimum[Math.min(POLISHED, groups.size())];
        scheduler.forEach(minima.length, k -> {
            List<Descent> group = groups.get(k);
            minima[k] = new Minimum(
                    new BoundedNewton(withGradient, differences, group.get(0).point(), typical), group.size());
        });
        Arrays.sort(minima, Comparator.comparingDouble(Minimum::value));
        return new Mode(List.of(minima), descents.size(), differences);
    }

    /**
     * Further starts: a minimum with one input moved close to a bound, where rivals often lie and dispersed starts
     * seldom lead. They are those of all such moves that cost least.
     */
    private static Stream<double[]> besideBounds(
            double[] minimum, List<Interval> bounds, Tape map, Tape function, Scheduler scheduler) {
        int[] enclosed = IntStream.range(0, minimum.length)
                .filter(i -> Double.isFinite(bounds.get(i).width()))
                .toArray();
        List<double[]> moved = new ArrayList<>();
        for (int i : enclosed) {
            for (double side : new double[] {-BESIDE_BOUND, BESIDE_BOUND}) {
                double[] start = minimum.clone();
                // From far out in these coordinates, a descent could not come back.
                IntStream.of(enclosed).forEach(j -> start[j] = Vectors.clamp(start[j], -FAR_OUT, FAR_OUT));
                start[i] = side;
                moved.add(start);
            }
        }
        double[][] points = Arrays.stream(scheduler.evaluate(map, moved.toArray(double[][]::new)))
                .map(point -> Arrays.copyOf(point, minimum.length))
                .toArray(double[][]::new);
        double[][] values = scheduler.evaluate(function, points);
        return IntStream.range(0, moved.size())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> values[k][0]))
                .limit(FURTHER_STARTS)
                .map(moved::get);
    }

    /** The descents that found anything, in groups that ended at much the same value, the lowest first. */
    private static List<List<Descent>> byValue(List<Descent> descents) {
        List<List<Descent>> groups = new ArrayList<>();
        double first = Double.NEGATIVE_INFINITY;
        for (Descent descent : descents.stream()
                .filter(each -> Double.isFinite(each.value()))
                .sorted(Comparator.comparingDouble(Descent::value))
                .toList()) {
            if (descent.value() >= first + 10 * SAME_VALUE) {
                first = descent.value();
                groups.add(new ArrayList<>());
            }
            groups.get(groups.size() - 1).add(descent);
        }
        return groups;
    }

    public double[] point() {
        return best.point.clone();
    }

    public double value() {
        return best.value;
    }

    public boolean atBound(int input) {
        Interval bounds = differences.bounds().get(input);
        double x = best.point[input];
        return Math.min(x - bounds.lower(), bounds.upper() - x) <= ON_BOUND * best.scale(input);
    }

    /** The largest absolute slope in an input that is not on a bound. */
    public double maxGradient() {
        return IntStream.of(free)
                .mapToDouble(i -> Math.abs(best.gradient[i]))
                .max()
                .orElse(0);
    }

    /** Whether a further Newton step promises next to nothing. */
    public boolean converged() {
        return best.decrement < CONVERGED_DECREMENT;
    }

    public int starts() {
        return starts;
    }

    /** How many of the starts led here. */
    public int startsAgreeing() {
        return startsAgreeing;
    }

    /** The values of the next lowest local minima that were found, in ascending order. */
    public List<Double> rivals() {
        return List.copyOf(rivals);
    }

    /** From the Hessian over the inputs that are not on a bound. NaN on a bound, and for all if it is not definite. */
    public double[] standardErrors() {
        double[] errors = new double[best.point.length];
        Arrays.fill(errors, Double.NaN);
        covariance.ifPresent(
                matrix -> IntStream.range(0, free.length).forEach(k -> errors[free[k]] = Math.sqrt(matrix[k][k])));
        return errors;
    }

    /**
     * The standard error of each output by the delta method, with inputs on a bound held there.
     *
     * @param derived its first inputs are the point; any further ones are held at 0
     */
    public double[] standardErrors(Tape derived) {
        double[] errors = new double[derived.outputs()];
        Arrays.fill(errors, Double.NaN);
        covariance.ifPresent(matrix -> {
            double[][] jacobian = differences.jacobian(derived, best.point, best.steps);
            Arrays.setAll(errors, j -> {
                double[] slopes =
                        IntStream.of(free).mapToDouble(i -> jacobian[i][j]).toArray();
                return Math.sqrt(Vectors.dot(slopes, Matrices.times(matrix, slopes)));
            });
        });
        return errors;
    }
}
