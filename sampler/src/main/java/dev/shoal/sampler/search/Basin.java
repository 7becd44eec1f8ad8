package dev.shoal.sampler.search;

import dev.shoal.sampler.metric.Metric;
import dev.shoal.sampler.metric.SparseMetric;
import dev.shoal.sampler.metric.TriangularMetric;
import org.jspecify.annotations.Nullable;

/**
 * A local maximum of a log density, with its Laplace approximation.
 *
 * @param laplace centred on the maximum; diagonal and rough where no dense Hessian is negative definite
 * @param conditional centred there too, with each coordinate's scale when the others are held fixed
 * @param sparse the approximation with a sparse precision, if one was fitted
 */
public record Basin(
        double height,
        TriangularMetric laplace,
        TriangularMetric conditional,
        @Nullable SparseMetric sparse) {
    Basin(double height, TriangularMetric laplace, TriangularMetric conditional) {
        this(height, laplace, conditional, null);
    }

    public double[] peak() {
        return laplace.centre();
    }

    /** The best approximation that there is. */
    Metric normal() {
        return sparse == null ? laplace : sparse;
    }

    double logMass() {
        return height + normal().logDeterminant();
    }
}
