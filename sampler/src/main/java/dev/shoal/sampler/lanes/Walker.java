package dev.shoal.sampler.lanes;

/** A computation that asks for the density at one point after another: a chain, or a search for an optimum. */
public interface Walker {
    /** The point whose density it waits for. */
    double[] point();

    /** Where the gradient at that point is to be written; empty if it needs none. */
    double[] gradient();

    /** Takes the value at the point, and returns whether it now waits for another. */
    boolean answer(double value);
}
