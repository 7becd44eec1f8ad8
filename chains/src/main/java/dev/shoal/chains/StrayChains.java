package dev.shoal.chains;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Names the chains that sit apart from the rest on one variable. This explains a high R-hat; it is no test of its own.
 *
 * <p>Chains are compared by the means of their rank-normalised draws, so heavy tails do no harm. Centre and scatter are
 * medians, so a minority of strays does not hide itself, and chains that all mix slowly are not blamed one by one.
 */
public final class StrayChains {
    /** In within-chain SDs. One chain in sixteen this far off lifts R-hat to about 1.01. */
    private static final double LEAST_DISTANCE = 0.5;
    /** In robust SDs of the half-chain means. */
    private static final double LEAST_OUTLYINGNESS = 4;

    private static final double SD_PER_MEDIAN_DEVIATION = 1.4826;

    private StrayChains() {}

    /**
     * The chains, counted from 0, that lie far from the majority or that never move while the majority does. With no
     * majority (two chains, or two equal camps), fewer than four draws a chain or a NaN among them, none is far.
     */
    public static int[] of(Draws draws, int variable) {
        int chains = draws.chains();
        int length = draws.drawsPerChain();
        if (length < 4) {
            return new int[0];
        }
        double[][] column = new double[1][Math.multiplyExact(chains, length)];
        boolean[] frozen = new boolean[chains];
        for (int chain = 0; chain < chains; chain++) {
            ColumnFiller.fill(draws, chain, new int[] {variable}, column);
            double first = column[0][chain * length];
            frozen[chain] = Arrays.stream(column[0], chain * length, (chain + 1) * length)
                    .allMatch(value -> value == first);
        }
        boolean mostMove = 2 * IntStream.range(0, chains).filter(c -> frozen[c]).count() < chains;
        boolean[] far = far(new Marginal(column[0], new Split(chains, length)).bulk());
        return IntStream.range(0, chains)
                .filter(chain -> far[chain] || (frozen[chain] && mostMove))
                .toArray();
    }

    private static boolean[] far(HalfChains scores) {
        double[] halves = scores.means();
        boolean[] far = new boolean[halves.length / 2];
        if (Arrays.stream(halves).anyMatch(Double::isNaN)) {
            return far;
        }
        double centre = Ranking.of(halves).quantile(0.5);
        double scatter =
                SD_PER_MEDIAN_DEVIATION * Ranking.of(halves).foldedAt(centre).quantile(0.5);
        double limit = Math.max(LEAST_DISTANCE * Math.sqrt(scores.withinVariance()), LEAST_OUTLYINGNESS * scatter);
        for (int chain = 0; chain < far.length; chain++) {
            far[chain] = Math.abs((halves[2 * chain] + halves[2 * chain + 1]) / 2 - centre) > limit;
        }
        return far;
    }
}
