package dev.shoal.sampler.search;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Tape;
import dev.shoal.sampler.Target;
import dev.shoal.sampler.lanes.Density;
import dev.shoal.sampler.lanes.Scheduler;
import dev.shoal.sampler.numerics.Vectors;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the coordinates at which a target's parameters take given values. A target states only the other way. */
public final class Inversion {
    /** Of half the sum of squared misses, each in its parameter's spread. */
    private static final double TOLERANCE = 1e-12;

    private final Target target;
    private final double[] spreads;
    private final Scheduler scheduler;

    /** A parameter whose spread is not positive is constant, and says nothing of the coordinates. */
    public Inversion(Target target, double[] spreads, Scheduler scheduler) {
        this.target = target;
        this.spreads = spreads;
        this.scheduler = scheduler;
    }

    /** By least squares from a guess. Where no coordinates give these values, it is the nearest that were found. */
    public double[] coordinatesOf(double[] parameters, double[] guess) {
        List<Expr> misses = IntStream.range(0, parameters.length)
                .filter(i -> spreads[i] > 0)
                .mapToObj(i -> target.parameters()
                        .get(i)
                        .minus(parameters[i])
                        .over(spreads[i])
                        .square())
                .toList();
        Expr nearness = target.logDensity().graph().sum(misses).times(-0.5);
        Lbfgs climb = new Lbfgs(guess, Vectors.of(target.spread()), TOLERANCE);
        scheduler.walk(Density.of(Tape.withGradient(target.coordinates(), nearness)), List.of(climb));
        return climb.best();
    }
}
