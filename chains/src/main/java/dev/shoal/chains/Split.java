package dev.shoal.chains;

import org.apache.commons.math3.special.Erf;

/**
 * How chains of one shape are cut in halves and rank-normalised. It holds what depends on the shape alone, so all
 * variables and threads share one. Draws lie chain after chain in one array, and so do the halves.
 */
final class Split {
    private static final double SQRT_2 = Math.sqrt(2);

    private final int chains;
    private final int drawsPerChain;
    private final int halfLength;
    /** The normal score of each untied rank. */
    private final double[] scores;
    /** Each draw's place among the halves, or -1 for a middle draw; empty if chains are even and nothing moves. */
    private final int[] places;

    Split(int chains, int drawsPerChain) {
        this.chains = chains;
        this.drawsPerChain = drawsPerChain;
        halfLength = drawsPerChain / 2;
        scores = new double[Math.multiplyExact(2 * chains, halfLength)];
        for (int i = 0; i < scores.length / 2; i++) {
            scores[i] = score(i + 1);
            scores[scores.length - 1 - i] = -scores[i];
        }
        places = new int[drawsPerChain % 2 == 0 ? 0 : chains * drawsPerChain];
        int next = 0;
        for (int i = 0; i < places.length; i++) {
            places[i] = i % drawsPerChain == halfLength ? -1 : next++;
        }
    }

    /** A copy of the draws without the middle one of each odd chain. */
    double[] halves(double[] draws) {
        double[] halves = new double[scores.length];
        for (int chain = 0; chain < chains; chain++) {
            int secondHalf = (chain + 1) * drawsPerChain - halfLength;
            System.arraycopy(draws, chain * drawsPerChain, halves, 2 * chain * halfLength, halfLength);
            System.arraycopy(draws, secondHalf, halves, (2 * chain + 1) * halfLength, halfLength);
        }
        return halves;
    }

    /** The ranking of the halves, from that of all draws. */
    Ranking halves(Ranking draws) {
        return places.length == 0 ? draws : draws.movedTo(places, scores.length);
    }

    /** Takes over an array of halves. */
    HalfChains series(double[] halves) {
        return new HalfChains(halves, 2 * chains);
    }

    /** The halves with each value replaced by the normal score of its rank, ties sharing their mean rank. */
    HalfChains normalScores(Ranking halves) {
        double[] normal = new double[scores.length];
        int first = 0;
        while (first < normal.length) {
            int last = first;
            while (last + 1 < normal.length && halves.value(last + 1) == halves.value(first)) {
                last++;
            }
            int ties = last - first;
            double score = ties % 2 == 0 ? scores[first + ties / 2] : score(first + 1 + ties / 2.0);
            while (first <= last) {
                normal[halves.place(first++)] = score;
            }
        }
        return series(normal);
    }

    /** Blom's score: the standard normal quantile of (rank - 3/8) / (size + 1/4). */
    private double score(double rank) {
        return SQRT_2 * Erf.erfInv((2 * rank - 1 - scores.length) / (scores.length + 0.25));
    }
}
