package dev.shoal.sampler.nuts;

/** A point of phase space under a unit metric, with the leapfrog step in its two halves. */
final class PhasePoint {
    final double[] position;
    final double[] momentum;
    final double[] gradient;
    double logDensity;

    /** The Hamiltonian. */
    double energy;

    PhasePoint(int dimension) {
        position = new double[dimension];
        momentum = new double[dimension];
        gradient = new double[dimension];
    }

    /** Half a step of the momentum and a whole one of the position, from a state that may be this one. */
    void drift(PhasePoint from, double step) {
        double half = step / 2;
        for (int i = 0; i < position.length; i++) {
            double moved = from.momentum[i] + half * from.gradient[i];
            momentum[i] = moved;
            position[i] = from.position[i] + step * moved;
        }
    }

    /** The other half step of the momentum, once the gradient is that of the new position. */
    void kick(double step, double newLogDensity) {
        double half = step / 2;
        double squares = 0;
        for (int i = 0; i < momentum.length; i++) {
            double moved = momentum[i] + half * gradient[i];
            momentum[i] = moved;
            squares += moved * moved;
        }
        logDensity = newLogDensity;
        energy = squares / 2 - newLogDensity;
    }
}
