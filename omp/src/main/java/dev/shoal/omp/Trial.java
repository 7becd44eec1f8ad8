package dev.shoal.omp;

import dev.shoal.chains.Draws;
import dev.shoal.model.operating.Projector;
import java.math.BigInteger;

/** One operating model with the posterior draws that its replicates start from. */
public final class Trial {
    /** More add nothing that matters, and cost memory. */
    private static final int MOST_DRAWS = 20_000;

    private static final int BATCHES = 64;
    private static final double GOLDEN_SECTION = 0.6180339887498949;

    final Projector model;

    private final double[][] draws;
    private final double[][] starts;
    private final long stride;

    /** Reads a draw for each replicate, or all there are if those are fewer. */
    public Trial(Projector model, Draws posterior, int replicates) {
        this.model = model;
        int count = (int) Math.min(Math.min(replicates, MOST_DRAWS), ThinnedDraws.available(posterior));
        draws = new ThinnedDraws(posterior, count).read(model.variables());
        starts = ThinnedDraws.apply(model.start(), draws);
        long step = Math.round(GOLDEN_SECTION * count);
        while (!BigInteger.valueOf(step).gcd(BigInteger.valueOf(count)).equals(BigInteger.ONE)) {
            step++;
        }
        stride = step;
    }

    /** How many different draws the replicates use. */
    public int draws() {
        return draws.length;
    }

    /** The replicates go through all the draws again and again, in an order that spreads any run of them evenly. */
    int drawOf(int replicate) {
        return (int) (replicate * stride % draws.length);
    }

    int batches() {
        return Math.min(BATCHES, draws.length);
    }

    /** Neighbours in a chain are alike, so Monte Carlo errors come from batches of them. */
    int batchOf(int replicate) {
        return drawOf(replicate) * batches() / draws.length;
    }

    double[] variables(int draw) {
        return draws[draw];
    }

    /** The outputs of {@link Projector#start}. */
    double[] start(int draw) {
        return starts[draw];
    }
}
