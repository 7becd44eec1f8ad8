package dev.shoal.sampler.ensemble;

import dev.shoal.autodiff.Tape;
import dev.shoal.sampler.Algorithm;
import dev.shoal.sampler.chain.Chain;
import dev.shoal.sampler.chain.IterationPlan;
import dev.shoal.sampler.chain.Trace;
import dev.shoal.sampler.chain.Tuning;
import dev.shoal.sampler.lanes.Density;
import dev.shoal.sampler.lanes.Scheduler;
import dev.shoal.sampler.metropolis.GibbsChain;
import dev.shoal.sampler.metropolis.RandomWalkChain;
import dev.shoal.sampler.numerics.RandomStream;
import dev.shoal.sampler.numerics.Vectors;
import dev.shoal.sampler.nuts.NutsChain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** All chains of a run while they pause: where they stand, their random streams, and the tuning that they share. */
public final class Ensemble {
    /** [chain][coordinate], whitened by the tuning's metric. */
    public final double[][] positions;

    public final List<RandomStream> streams;

    private final Algorithm algorithm;
    private final Tape function;
    private final Scheduler scheduler;
    private Tuning tuning;
    private Density density;

    /** The function gives the log density, and for NUTS its gradient. */
    public Ensemble(
            Algorithm algorithm,
            Tape function,
            Scheduler scheduler,
            Tuning tuning,
            double[][] positions,
            List<RandomStream> streams) {
        this.algorithm = algorithm;
        this.function = function;
        this.scheduler = scheduler;
        this.tuning = tuning;
        this.positions = positions;
        this.streams = streams;
        density = Density.whitened(function, tuning.metric);
    }

    public Tuning tuning() {
        return tuning;
    }

    /** From whitened coordinates to the target's. */
    public Tape positionTape() {
        return Objects.requireNonNull(density.before());
    }

    /** At each chain's position, by the tapes that the chains use. */
    public double[] logDensities() {
        return Arrays.stream(scheduler.evaluate(function, scheduler.evaluate(positionTape(), positions)))
                .mapToDouble(outputs -> outputs[0])
                .toArray();
    }

    public int chains() {
        return positions.length;
    }

    public int dimension() {
        return positions[0].length;
    }

    /** Changes the tuning. In the target's coordinates the chains stay where they are. */
    public void retune(Tuning next) {
        if (next.metric != tuning.metric) {
            Arrays.setAll(positions, chain -> next.metric.whiten(tuning.metric.position(positions[chain])));
            density = Density.whitened(function, next.metric);
        }
        tuning = next;
    }

    /** Runs every chain through a plan. After an adapting one, each scale is the median of the chains' votes. */
    public List<Trace> advance(IterationPlan plan) {
        List<Chain> chains = new ArrayList<>();
        for (int c = 0; c < positions.length; c++) {
            chains.add(chain(positions[c], streams.get(c), plan));
        }
        scheduler.walk(density, chains);
        Arrays.setAll(positions, c -> chains.get(c).trace.positions[plan.draws() - 1]);
        if (plan.adapting()) {
            double[] scales = new double[tuning.scales.length];
            Arrays.setAll(
                    scales,
                    i -> Vectors.median(chains.stream()
                            .mapToDouble(chain -> chain.tuner.vote(i))
                            .toArray()));
            tuning = tuning.withScales(scales);
        }
        return chains.stream().map(chain -> chain.trace).toList();
    }

    private Chain chain(double[] start, RandomStream random, IterationPlan plan) {
        return switch (algorithm) {
            case NUTS -> new NutsChain(start, random, tuning, plan);
            case GIBBS -> new GibbsChain(start, random, tuning, plan);
            case ADAPTIVE_MH -> new RandomWalkChain(start, random, tuning, plan);
        };
    }
}
