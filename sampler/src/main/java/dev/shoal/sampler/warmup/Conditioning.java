package dev.shoal.sampler.warmup;

import dev.shoal.sampler.numerics.Vectors;
import java.util.Arrays;

/**
 * How hard a whitened target is for NUTS. The leapfrog steps for each effective draw go as the width times the
 * stiffness (Langmore and others, arXiv:1905.09813). Both come from products of independent pairs of draws, so that no
 * covariance matrix is formed, and far fewer draws than coordinates will do.
 *
 * @param width a bound on the sd in the widest direction, which sets the length of a trajectory
 * @param stiffness the fourth root of the trace of the squared covariance of the gradient; a step goes as its inverse
 */
record Conditioning(double width, double stiffness) {
    /** The most draws of each half that are paired. */
    private static final int PAIRED = 48;

    static Conditioning of(Sample whitened) {
        double scale = Math.sqrt(Math.sqrt(total(whitened.positions) / total(whitened.gradients)));
        double[] scales = new double[whitened.dimension()];
        Arrays.fill(scales, scale);
        Sample unit = whitened.over(scales);
        double[][] residuals = unit.residuals();
        int half = unit.size() / 2;
        int paired = Math.min(PAIRED, half);
        // With C the covariance, the mean of residual times position' is C - I. The excess is its squared norm.
        double excess = 0;
        double slopes = 0;
        for (int i = 0; i < paired; i++) {
            for (int j = 0; j < paired; j++) {
                int a = i * half / paired;
                int b = half + j * half / paired;
                excess += Vectors.dot(residuals[a], residuals[b]) * Vectors.dot(unit.positions[a], unit.positions[b]);
                double product = Vectors.dot(unit.gradients[a], unit.gradients[b]);
                slopes += product * product;
            }
        }
        // Chance or a drift can make the excess negative, which is no sign of a good metric.
        return new Conditioning(
                scale * Math.sqrt(1 + Math.sqrt(Math.abs(excess)) / paired),
                Math.sqrt(Math.sqrt(slopes) / paired) / scale);
    }

    private static double total(double[][] rows) {
        return Arrays.stream(Sample.meanSquares(rows)).sum();
    }

    /** But for a constant factor. */
    double steps() {
        return width * stiffness;
    }
}
