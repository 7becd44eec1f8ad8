package dev.shoal.sampler.metropolis;

import dev.shoal.sampler.chain.IterationPlan;
import dev.shoal.sampler.chain.Tuning;
import dev.shoal.sampler.numerics.RandomStream;
import dev.shoal.sampler.numerics.Vectors;

/** Metropolis with a round Gaussian proposal, to which the metric gives the posterior's covariance. */
public final class RandomWalkChain extends MetropolisChain {
    private final double[][] axes;
    private double[] position;
    private double[] proposal;
    private double acceptance;

    public RandomWalkChain(double[] start, RandomStream random, Tuning tuning, IterationPlan plan) {
        super(start.length, random, tuning, plan);
        axes = tuning.metric.axes();
        position = start.clone();
        proposal = start.clone();
    }

    @Override
    public double[] point() {
        return proposal;
    }

    @Override
    public void begin() {
        double factor = nextFactor();
        if (scouting) {
            Vectors.copy(position, proposal);
            int coordinate = (int) (random.uniform() * position.length);
            Vectors.addTo(proposal, factor * random.normal(), axes[coordinate]);
            return;
        }
        double scale = tuner.scale(0);
        for (int i = 0; i < position.length; i++) {
            proposal[i] = position[i] + scale * random.normal();
        }
    }

    @Override
    public boolean step(double proposed) {
        acceptance = chance(proposed);
        if (random.uniform() < acceptance) {
            double[] left = position;
            position = proposal;
            proposal = left;
            logDensity = proposed;
        }
        if (!scouting) {
            tuner.observe(0, acceptance);
        }
        return true;
    }

    @Override
    public double acceptance() {
        return acceptance;
    }

    @Override
    public void keep(int draw) {
        keep(draw, position);
    }
}
