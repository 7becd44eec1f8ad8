package dev.shoal.sampler.warmup;

import dev.shoal.sampler.chain.Trace;
import dev.shoal.sampler.chain.Tuning;
import dev.shoal.sampler.numerics.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * Judges the last windows of a NUTS warm-up, in which the step size is fixed. After each window it moves the step size
 * towards the acceptance target, and raises that target if too many transitions have diverged under it.
 */
public final class DivergenceWatch {
    /** Stan's default. */
    public static final double FIRST_TARGET = 0.8;

    /** Of a window, over all chains: enough to expect two divergences at the share that is tolerated. */
    static final int TRANSITIONS = 480;

    /** Each rung at least halves the rejections. */
    private static final double[] TARGETS = {FIRST_TARGET, 0.9, 0.95, 0.98, 0.995};

    /** Under half of what the verdict allows, which leaves room for chance. */
    private static final double TOLERATED_SHARE = 0.004;

    /** Until the last window, a count is excused up to so many Poisson standard deviations above that share. */
    private static final double EXCUSED_DEVIATIONS = 1.5;

    /** Under one target. */
    private static final int MOST_WINDOWS = 4;

    /** A window that a set length has cut to less than this says too little to act on. */
    private static final int LEAST_TRANSITIONS = TRANSITIONS / 4;

    /** One noisy window may halve the step, but lengthens it only by a tenth, since a long step is the risky one. */
    private static final double LEAST_FACTOR = 0.5;

    private static final double MOST_FACTOR = 1.1;

    /** A raised target shortens the step at least this much, so that it cannot meet the same divergences again. */
    private static final double MOST_FACTOR_WHEN_RAISED = 0.8;

    /** A step that had to be shortened by more than this is tried in another window. */
    private static final double SETTLED_FACTOR = 0.85;

    private final boolean mayRaiseTarget;
    private boolean satisfied;

    // Since the target was last raised.
    private long transitions;
    private long divergences;
    private int windows;

    DivergenceWatch(boolean mayRaiseTarget) {
        this.mayRaiseTarget = mayRaiseTarget;
    }

    /** Whether the tuning needs no further window. */
    boolean isSatisfied() {
        return satisfied;
    }

    /** The tuning to go on with, after a window in which the chains together made so many transitions. */
    Tuning corrected(Tuning tuning, long made, List<Trace> traces) {
        windows++;
        transitions += made;
        divergences += traces.stream().mapToLong(trace -> trace.divergences).sum();
        double accepted =
                traces.stream().mapToDouble(trace -> trace.acceptanceSum).sum() / made;

        double target = mayRaiseTarget && divergesTooOften() ? above(tuning.targetAccept) : tuning.targetAccept;
        boolean raised = target > tuning.targetAccept;
        // 1 - acceptance grows as the square of the step size.
        double factor = Vectors.clamp(Math.sqrt((1 - target) / (1 - accepted)), LEAST_FACTOR, mostFactor(raised));

        if (raised) {
            transitions = 0;
            divergences = 0;
            windows = 0;
        } else {
            boolean nothingToWatch = divergences == 0 || !mayRaiseTarget;
            satisfied = isLastWindow() || (nothingToWatch && factor > SETTLED_FACTOR);
        }
        return made < LEAST_TRANSITIONS
                ? tuning
                : tuning.withTargetAccept(target).withScales(factor * tuning.scales[0]);
    }

    private boolean isLastWindow() {
        return windows >= MOST_WINDOWS;
    }

    private boolean divergesTooOften() {
        double tolerated = TOLERATED_SHARE * transitions;
        double excused = isLastWindow() ? 0 : EXCUSED_DEVIATIONS * Math.sqrt(tolerated);
        return divergences > tolerated + excused;
    }

    /** A step that diverges at all is not lengthened. */
    private double mostFactor(boolean raised) {
        if (raised) {
            return MOST_FACTOR_WHEN_RAISED;
        }
        return divergences > 0 ? 1 : MOST_FACTOR;
    }

    /** The next rung, or the same target at the top. */
    private static double above(double target) {
        return Arrays.stream(TARGETS).filter(next -> next > target).findFirst().orElse(target);
    }
}
