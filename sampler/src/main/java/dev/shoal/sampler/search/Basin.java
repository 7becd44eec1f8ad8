package dev.shoal.sampler.search;

import dev.shoal.sampler.metric.Metric;

/**
 * A local maximum of a log density, with its Laplace approximation.
 *
 * @param laplace centred on the maximum; diagonal and rough where the Hessian is not negative definite
 * @param conditional centred there too, with each coordinate's scale when the others are held fixed
 */
public record Basin(double height, Metric laplace, Metric conditional) {
    public double[] peak() {
        return laplace.centre;
    }

    double logMass() {
        return height + laplace.logDeterminant();
    }
}
