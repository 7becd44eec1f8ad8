package dev.shoal.sampler;

import java.util.List;

/** Quantities derived from the parameters that are stored with them, and must converge with them. */
public interface Headlines {
    Headlines NONE = new Headlines() {
        @Override
        public List<String> names() {
            return List.of();
        }

        @Override
        public double[][] of(int chain, int firstDraw, double[][] parameters) {
            return new double[0][];
        }
    };

    /** None of them is the name of a parameter. */
    List<String> names();

    /**
     * From [parameter][draw] to [headline][draw]. Several threads call it at once, for different chains.
     *
     * @param chain counted from 0
     * @param firstDraw how many kept draws of the chain come before these
     */
    double[][] of(int chain, int firstDraw, double[][] parameters);
}
