package dev.shoal.sampler.search;

import dev.shoal.sampler.numerics.RandomStream;

/** Points from which to search: the centre, and then a Latin hypercube that reaches two spreads from it. */
final class Starts {
    private static final double REACH = 2;
    private static final int PLENTY = 64;

    /** In those starts, the chance that each other coordinate stays at the centre. */
    private static final double STAYING_SHARE = 0.75;

    private Starts() {}

    static double[][] around(double[] centre, double[] spread, int count, RandomStream random) {
        double[][] starts = new double[count][centre.length];
        starts[0] = centre.clone();
        for (int i = 0; i < centre.length; i++) {
            int[] strata = shuffled(count - 1, random);
            for (int k = 1; k < count; k++) {
                double offset = 2 * (strata[k - 1] + random.uniform()) / (count - 1) - 1;
                // Far out in every coordinate at once, a density is seldom finite; so half of them stay nearer.
                double radius = REACH * Math.min(1, 2.0 * k / count);
                // Where starts are plenty, some move few coordinates: a rival often differs in only one or two.
                boolean stays =
                        k >= PLENTY && k % 2 == 1 && i != k / 2 % centre.length && random.uniform() < STAYING_SHARE;
                starts[k][i] = centre[i] + (stays ? 0 : radius * spread[i] * offset);
            }
        }
        return starts;
    }

    private static int[] shuffled(int count, RandomStream random) {
        int[] order = new int[count];
        for (int i = 0; i < count; i++) {
            int j = (int) (random.uniform() * (i + 1));
            order[i] = order[j];
            order[j] = i;
        }
        return order;
    }
}
