package dev.shoal.sampler;

/** One chain over one leg, as a state machine. It allocates nothing once it is made. */
abstract class Chain implements Walker {
    final Trace trace;
    final ScaleTuner tuner;
    final RandomStream random;

    private final Leg leg;
    private boolean primed;
    private int kept;
    private int sinceKept;

    Chain(RandomStream random, Tuning tuning, Leg leg, Trace trace) {
        this.random = random;
        this.leg = leg;
        this.trace = trace;
        tuner = new ScaleTuner(tuning, leg);
    }

    @Override
    public final boolean answer(double value) {
        if (!primed) {
            // This repeats the last leg's evaluation. Counting it would make the count depend on the legs' lengths.
            primed = true;
            prime(value);
        } else {
            trace.evaluations++;
            if (!step(value)) {
                return true;
            }
            trace.acceptanceSum += acceptance();
            if (++sinceKept == leg.thin()) {
                sinceKept = 0;
                trace.statistics[1][kept] = acceptance();
                keep(kept);
                if (++kept == leg.draws()) {
                    return false;
                }
            }
        }
        tuner.beginIteration();
        begin();
        return true;
    }

    /** Takes the log density at the starting position, which is the first {@link #point}. */
    abstract void prime(double logDensity);

    /** Begins an iteration by setting the point. */
    abstract void begin();

    /** Takes the log density at the point. Returns true if the iteration is over; else the next point is set. */
    abstract boolean step(double logDensity);

    /** The mean acceptance probability of the iteration just ended. */
    abstract double acceptance();

    /** Writes the position and the other statistics into the trace. */
    abstract void keep(int draw);
}
