package dev.shoal.sampler.chain;

import dev.shoal.sampler.lanes.Walker;
import dev.shoal.sampler.numerics.RandomStream;

/** One chain over one window or round, as a state machine. It allocates nothing once it is made. */
public abstract class Chain implements Walker {
    public final Trace trace;
    public final ScaleTuner tuner;
    public final RandomStream random;

    private final IterationPlan plan;
    private boolean primed;
    private int kept;
    private int sinceKept;

    public Chain(RandomStream random, Tuning tuning, IterationPlan plan, Trace trace) {
        this.random = random;
        this.plan = plan;
        this.trace = trace;
        tuner = new ScaleTuner(tuning, plan);
    }

    @Override
    public final boolean answer(double value) {
        if (!primed) {
            // This repeats the last round's evaluation. Counting it would make the count depend on rounds' lengths.
            primed = true;
            prime(value);
        } else {
            trace.evaluations++;
            if (!step(value)) {
                return true;
            }
            trace.acceptanceSum += acceptance();
            if (++sinceKept == plan.thin()) {
                sinceKept = 0;
                trace.statistics[1][kept] = acceptance();
                keep(kept);
                if (++kept == plan.draws()) {
                    return false;
                }
            }
        }
        tuner.beginIteration();
        begin();
        return true;
    }

    /** Takes the log density at the starting position, which is the first {@link #point}. */
    public abstract void prime(double logDensity);

    /** Begins an iteration by setting the point. */
    public abstract void begin();

    /** Takes the log density at the point. Returns true if the iteration is over; else the next point is set. */
    public abstract boolean step(double logDensity);

    /** The mean acceptance probability of the iteration just ended. */
    public abstract double acceptance();

    /** Writes the position and the other statistics into the trace. */
    public abstract void keep(int draw);
}
