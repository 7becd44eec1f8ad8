package dev.shoal.sampler.nuts;

import dev.shoal.sampler.numerics.Vectors;

/** Consecutive states of a Hamiltonian trajectory, reduced to what NUTS needs of them. */
final class Subtree {
    /** The momentum at the end from which the subtree grew. */
    private double[] first;

    /** The momentum at its growing end. */
    private double[] last;

    private final double[] momentumSum;

    /** The sum over its states of exp(H0 - H). */
    double weight;

    /** The state that it offers as the next draw. */
    double[] position;

    double[] gradient;
    double logDensity;
    double energy;

    Subtree(int dimension) {
        first = new double[dimension];
        last = new double[dimension];
        momentumSum = new double[dimension];
        position = new double[dimension];
        gradient = new double[dimension];
    }

    /** Becomes a subtree of one state. */
    void reset(double[] momentum, double stateWeight) {
        Vectors.copy(momentum, first);
        Vectors.copy(momentum, last);
        Vectors.copy(momentum, momentumSum);
        weight = stateWeight;
    }

    void offer(PhasePoint state) {
        Vectors.copy(state.position, position);
        Vectors.copy(state.gradient, gradient);
        logDensity = state.logDensity;
        energy = state.energy;
    }

    /** Moves a state to what it offers, leaving that state's momentum. */
    void place(PhasePoint state) {
        Vectors.copy(position, state.position);
        Vectors.copy(gradient, state.gradient);
        state.logDensity = logDensity;
        state.energy = energy;
    }

    /** Makes the other end the growing one. */
    void reverse() {
        double[] end = first;
        first = last;
        last = end;
    }

    /**
     * Takes in the subtree that follows it, which is left in no defined state.
     *
     * @param takeOffer whether the other's offer replaces its own
     * @return whether the whole may go on: no U-turn over it, nor over either part with the next state of the other
     */
    boolean join(Subtree next, boolean takeOffer) {
        boolean open = addMomenta(next.first, next.last, next.momentumSum);
        weight += next.weight;
        double[] spare = last;
        last = next.last;
        next.last = spare;
        if (takeOffer) {
            spare = position;
            position = next.position;
            next.position = spare;
            spare = gradient;
            gradient = next.gradient;
            next.gradient = spare;
            logDensity = next.logDensity;
            energy = next.energy;
        }
        return open;
    }

    private boolean addMomenta(double[] nextFirst, double[] nextLast, double[] nextSum) {
        double wholeStart = 0;
        double wholeEnd = 0;
        double earlyStart = 0;
        double earlyEnd = 0;
        double lateStart = 0;
        double lateEnd = 0;
        for (int i = 0; i < momentumSum.length; i++) {
            double whole = momentumSum[i] + nextSum[i];
            double early = momentumSum[i] + nextFirst[i];
            double late = nextSum[i] + last[i];
            wholeStart += first[i] * whole;
            wholeEnd += nextLast[i] * whole;
            earlyStart += first[i] * early;
            earlyEnd += nextFirst[i] * early;
            lateStart += last[i] * late;
            lateEnd += nextLast[i] * late;
            momentumSum[i] = whole;
        }
        return wholeStart > 0 && wholeEnd > 0 && earlyStart > 0 && earlyEnd > 0 && lateStart > 0 && lateEnd > 0;
    }
}
