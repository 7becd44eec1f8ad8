package dev.shoal.sampler.metropolis;

import dev.shoal.sampler.chain.IterationPlan;
import dev.shoal.sampler.chain.Tuning;
import dev.shoal.sampler.numerics.RandomStream;

/** Metropolis within Gibbs: an iteration proposes a Gaussian move of each coordinate in turn, on a scale of its own. */
public final class GibbsChain extends MetropolisChain {
    private final double[] position;
    private int coordinate;
    private double before;
    private double acceptanceSum;

    public GibbsChain(double[] start, RandomStream random, Tuning tuning, IterationPlan plan) {
        super(start.length, random, tuning, plan);
        position = start.clone();
    }

    @Override
    public double[] point() {
        return position;
    }

    @Override
    public void begin() {
        coordinate = 0;
        acceptanceSum = 0;
        propose();
    }

    private void propose() {
        before = position[coordinate];
        position[coordinate] += nextFactor() * tuner.scale(coordinate) * random.normal();
    }

    @Override
    public boolean step(double proposed) {
        double chance = chance(proposed);
        if (random.uniform() < chance) {
            logDensity = proposed;
        } else {
            position[coordinate] = before;
        }
        acceptanceSum += chance;
        if (!scouting) {
            tuner.observe(coordinate, chance);
        }
        if (++coordinate == position.length) {
            return true;
        }
        propose();
        return false;
    }

    @Override
    public double acceptance() {
        return acceptanceSum / position.length;
    }

    @Override
    public void keep(int draw) {
        keep(draw, position);
    }
}
