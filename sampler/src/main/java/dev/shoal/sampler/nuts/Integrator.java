package dev.shoal.sampler.nuts;

/**
 * Takes one step of a trajectory, an evaluation at a time. A leapfrog step that changes the energy too much, as at a
 * wall or in a funnel's neck, is taken again as 2, 4, 8, ... shorter ones. The step counts only if the way back would
 * be cut the same, which keeps the target invariant. The idea is that of WALNUTS (arXiv:2506.18746).
 */
final class Integrator {
    private static final double TOLERATED_ENERGY = 2;
    private static final int MOST_HALVINGS = 8;

    enum Outcome {
        /** It waits for the density at another point. */
        PENDING,
        TAKEN,
        /** The way back would take longer steps, and so end elsewhere. */
        IRREVERSIBLE,
        /** Even the shortest steps change the energy too much. */
        DIVERGENT
    }

    private final PhasePoint back;
    private PhasePoint from;
    private PhasePoint to;
    /** Whichever of {@code to} and {@code back} is being integrated. */
    private PhasePoint moving;

    private double length;
    private double substep;
    private int halvings;
    private int left;
    private boolean refined;

    Integrator(int dimension) {
        back = new PhasePoint(dimension);
        to = new PhasePoint(dimension);
        from = to;
        moving = to;
    }

    /** The state whose position waits for its density and gradient. */
    PhasePoint moving() {
        return moving;
    }

    /** Begins a step, which is backwards in time if its length is negative. */
    void begin(PhasePoint start, double stepLength) {
        from = start;
        length = stepLength;
        refined = false;
        attempt(to, 0);
    }

    Outcome answer(double logDensity) {
        moving.kick(substep, logDensity);
        if (--left > 0 && Double.isFinite(moving.energy)) {
            moving.drift(moving, substep);
            return Outcome.PENDING;
        }
        boolean forwards = moving == to;
        boolean accurate = Math.abs(moving.energy - (forwards ? from : to).energy) <= TOLERATED_ENERGY;
        if (forwards && !accurate) {
            refined = true;
            return halvings == MOST_HALVINGS ? Outcome.DIVERGENT : attempt(to, halvings + 1);
        }
        if (!forwards && accurate) {
            return Outcome.IRREVERSIBLE;
        }
        return halvings == 0 ? Outcome.TAKEN : attempt(back, halvings - 1);
    }

    private Outcome attempt(PhasePoint into, int times) {
        moving = into;
        halvings = times;
        left = 1 << times;
        substep = (into == to ? length : -length) / left;
        into.drift(into == to ? from : to, substep);
        return Outcome.PENDING;
    }

    /** Whether the step had to be cut. */
    boolean refined() {
        return refined;
    }

    /** Gives up the end of the step just taken, and keeps its start as working memory. */
    PhasePoint take() {
        PhasePoint end = to;
        to = from;
        return end;
    }
}
