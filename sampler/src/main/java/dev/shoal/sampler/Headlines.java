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
        public double[][] of(int chain, int firstDraw, int draws, double[][] parameters) {
            return new double[0][];
        }
    };

    /** None of them is the name of a parameter. */
    List<String> names();

    /**
     * Whether a user wrote them, so that some may be infinite or have too few values for a diagnostic. Those are then
     * not judged.
     */
    default boolean lenient() {
        return false;
    }

    /**
     * From [parameter][draw] to [headline][draw]. Several threads call it at once, for different chains.
     *
     * @param chain counted from 0
     * @param firstDraw how many kept draws of the chain come before these
     * @param draws how many these are; a target may have no parameters to tell it by
     */
    double[][] of(int chain, int firstDraw, int draws, double[][] parameters);
}
