package dev.shoal.omp;

import dev.shoal.autodiff.Interval;
import dev.shoal.data.InputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds the value of one parameter at which a risk meets a target.
 *
 * <p>All values meet the same futures, so the risk is a fixed step function of the value. It may rise or fall, or do
 * both. A ladder of values over the parameter's whole range shows where it crosses the target; of several crossings the
 * one with the most catch is taken, and bisection narrows it to four significant digits.
 */
public final class Tuner {
    /** About how many times a tuning runs the experiment. */
    public static final int USUAL_RUNS = 28;

    private static final MathContext DIGITS = new MathContext(4);

    /** The rungs lie at these powers of 4 times a typical distance from the end of the range. */
    private static final int[] POWERS = {-8, -4, -2, -1, 0, 1, 2, 4, 8};

    private static final int EVEN_STEPS = 8;

    /** Ends a search towards 0, where there are always more digits to be had. */
    private static final int MOST_BISECTIONS = 30;

    private final Candidate base;
    private final String parameter;
    private final String statistic;
    private final double target;

    /** How a search ended. */
    public enum Ending {
        MET,
        /** Every value has a higher risk than the target. */
        TOO_RISKY,
        /** Every value has a risk within the target, so the target does not decide the value. */
        NOT_BINDING
    }

    /**
     * What a search found.
     *
     * @param value the nearest to the target whose risk is within it; or else the safest if all are too risky, and the
     *     one with the most catch if none is
     * @param freshRisk the risk of that value under the fresh seed, which the search has not seen
     */
    public record Tuned(Ending ending, double value, Candidate candidate, long freshSeed, Estimate freshRisk) {}

    private record Point(double value, double risk, double meanCatch) {}

    /**
     * Checks the request, or throws an {@link InputException}.
     *
     * @param statistic one of {@link Performance#RISKS}
     */
    public Tuner(Candidate base, String parameter, String statistic, double target) {
        if (!Performance.RISKS.contains(statistic)) {
            throw new InputException("There is no risk '" + statistic + "' to tune to. Known: "
                    + String.join(", ", Performance.RISKS) + ".");
        }
        if (!(target > 0 && target < 1)) {
            throw new InputException(
                    "risk must be a probability above 0 and below 1, not " + target + ". Write 10% as 0.1.");
        }
        this.base = base;
        this.parameter = parameter;
        this.statistic = statistic;
        this.target = target;
    }

    public Tuned tune(Experiment experiment) {
        List<Point> ladder =
                ladder().stream().map(value -> at(value, experiment)).toList();
        Point safe = null;
        Point risky = null;
        for (int i = 1; i < ladder.size(); i++) {
            Point lower = ladder.get(i - 1);
            Point upper = ladder.get(i);
            Point within = isSafe(lower) ? lower : upper;
            if (isSafe(lower) != isSafe(upper) && (safe == null || within.meanCatch > safe.meanCatch)) {
                safe = within;
                risky = isSafe(lower) ? upper : lower;
            }
        }
        if (safe != null && risky != null) {
            double value = edge(safe.value, risky.value, each -> isSafe(at(each, experiment)));
            return found(Ending.MET, value, experiment);
        }
        return isSafe(ladder.get(0))
                ? found(
                        Ending.NOT_BINDING,
                        Collections.max(ladder, Comparator.comparing(Point::meanCatch)).value,
                        experiment)
                : found(Ending.TOO_RISKY, Collections.min(ladder, Comparator.comparing(Point::risk)).value, experiment);
    }

    private Tuned found(Ending ending, double value, Experiment experiment) {
        Candidate candidate = base.with(parameter, value);
        long seed = experiment.design.seed() + 1;
        return new Tuned(
                ending,
                value,
                candidate,
                seed,
                experiment.withSeed(seed).run(candidate, 0).risk(statistic));
    }

    private boolean isSafe(Point point) {
        return point.risk <= target;
    }

    private Point at(double value, Experiment experiment) {
        Performance performance = experiment.run(base.with(parameter, value), 0);
        return new Point(value, performance.risk(statistic).value(), performance.meanCatch());
    }

    /** In rising order. Where other parameters cut the range short, it ends at their edge. */
    private NavigableSet<Double> ladder() {
        Interval range = base.rule.parameter(parameter).option().domain().interval();
        double typical = base.typical(parameter);
        DoubleStream rungs;
        if (range.hasLower() && range.hasUpper()) {
            rungs = IntStream.rangeClosed(0, EVEN_STEPS)
                    .mapToDouble(i -> range.lower() + (range.upper() - range.lower()) * i / EVEN_STEPS);
        } else {
            double end = range.hasLower() ? range.lower() : range.hasUpper() ? range.upper() : 0;
            double reach = typical != end ? typical - end : range.hasUpper() ? -1 : 1;
            rungs = DoubleStream.concat(
                    DoubleStream.of(end), IntStream.of(POWERS).mapToDouble(k -> end + Math.scalb(reach, 2 * k)));
        }
        double[] values = rungs.map(Tuner::rounded).sorted().toArray();
        NavigableSet<Double> ladder = new TreeSet<>();
        for (int i = 0; i < values.length; i++) {
            if (isAllowed(values[i])) {
                ladder.add(values[i]);
                for (int neighbour : new int[] {i - 1, i + 1}) {
                    if (neighbour >= 0 && neighbour < values.length && !isAllowed(values[neighbour])) {
                        ladder.add(edge(values[i], values[neighbour], this::isAllowed));
                    }
                }
            }
        }
        if (ladder.isEmpty()) {
            throw new InputException("The other parameters leave no range in which to tune " + parameter + ".");
        }
        return ladder;
    }

    private boolean isAllowed(double value) {
        try {
            base.with(parameter, value);
            return true;
        } catch (InputException e) {
            return false;
        }
    }

    /** The last value that passes a test, on the way from one that does to one that does not. */
    private static double edge(double passing, double failing, DoublePredicate test) {
        double in = passing;
        double out = failing;
        for (int i = 0; i < MOST_BISECTIONS; i++) {
            double middle = rounded((in + out) / 2);
            if (middle == in || middle == out) {
                break;
            }
            if (test.test(middle)) {
                in = middle;
            } else {
                out = middle;
            }
        }
        return in;
    }

    /** So that a value as printed is the value that was run. */
    static double rounded(double value) {
        return BigDecimal.valueOf(value).round(DIGITS).doubleValue();
    }
}
