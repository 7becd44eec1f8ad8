package dev.shoal.sampler;

/** Metropolis within Gibbs: an iteration proposes a Gaussian move of each coordinate in turn, on a scale of its own. */
final class GibbsChain extends MetropolisChain {
    private final double[] position;
    private int coordinate;
    private double before;
    private double acceptanceSum;

    GibbsChain(double[] start, RandomStream random, Tuning tuning, Leg leg) {
        super(start.length, random, tuning, leg);
        position = start.clone();
    }

    @Override
    public double[] point() {
        return position;
    }

    @Override
    void begin() {
        coordinate = 0;
        acceptanceSum = 0;
        propose();
    }

    private void propose() {
        before = position[coordinate];
        position[coordinate] += nextFactor() * tuner.scale(coordinate) * random.normal();
    }

    @Override
    boolean step(double proposed) {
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
    double acceptance() {
        return acceptanceSum / position.length;
    }

    @Override
    void keep(int draw) {
        keep(draw, position);
    }
}
