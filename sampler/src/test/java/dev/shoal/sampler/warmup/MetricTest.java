package dev.shoal.sampler.warmup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.shoal.sampler.chain.Trace;
import dev.shoal.sampler.metric.TriangularMetric;
import dev.shoal.sampler.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class MetricTest {
    private static final double[][] FACTOR = {{2, 0, 0}, {-30, 10, 0}, {0.01, 0.02, 0.03}};
    private static final RealMatrix L = MatrixUtils.createRealMatrix(FACTOR);
    private static final TriangularMetric DENSE = TriangularMetric.dense(new double[] {1, -2, 3}, FACTOR);
    private static final TriangularMetric DIAGONAL =
            TriangularMetric.diagonal(new double[] {5, 6, 7}, new double[] {0.5, 2, 4});
    private static final double[] Z = {0.3, -1.1, 0.7};

    @Test
    void tapesAndInverseAgreeWithTheMatrix() {
        double[] x = L.operate(Z);
        Vectors.addTo(x, 1, DENSE.centre());
        assertThat(DENSE.positionTape().evaluate(Z)).containsExactly(x, within(1e-12));
        assertThat(DENSE.gradientTape().evaluate(Z)).containsExactly(L.preMultiply(Z), within(1e-12));
        assertThat(DENSE.whiten(x)).containsExactly(Z, within(1e-12));
        assertThat(DIAGONAL.gradientTape().evaluate(Z)).containsExactly(0.15, -2.2, 2.8);
    }

    @Test
    void theInverseMassIsTheFactorTimesItsTranspose() {
        RealMatrix difference = MatrixUtils.createRealMatrix(DENSE.inverseMass().toArray(double[][]::new))
                .subtract(L.multiply(L.transpose()));
        assertThat(difference.getNorm()).isLessThan(1e-12);
        assertThat(DIAGONAL.inverseMass().toArray(double[][]::new)).isDeepEqualTo(new double[][] {{0.25, 4, 16}});
    }

    @Test
    void composesInEitherOrder() {
        for (TriangularMetric outer : List.of(DENSE, DIAGONAL)) {
            for (TriangularMetric inner : List.of(DENSE, DIAGONAL)) {
                assertThat(outer.after(inner).position(Z))
                        .containsExactly(outer.position(inner.position(Z)), within(1e-11));
            }
        }
    }

    @Test
    void anAxisMovesOneCoordinate() {
        double[] moved = L.operate(DENSE.axes()[1]);
        assertThat(new double[] {moved[0], moved[2]}).containsExactly(new double[2], within(1e-15));
        assertThat(moved[1]).isPositive();
    }

    /** The gradient of a Gaussian gives away its covariance, even from points that are no sample of it. */
    @Test
    void theFisherEstimateOfAGaussianIsItsCovariance() {
        RealMatrix covariance = L.multiply(L.transpose());
        RealMatrix precision = MatrixUtils.inverse(covariance);
        Trace trace = new Trace(100_000, 3, 2, true);
        Random random = new Random(1);
        for (int draw = 0; draw < trace.positions.length; draw++) {
            trace.positions[draw] = L.operate(new double[] {random.nextDouble(), 3 * random.nextDouble(), draw % 2});
            Vectors.addTo(trace.gradients[draw], -1, precision.operate(trace.positions[draw]));
        }
        TriangularMetric found = new MetricEstimator(List.of(trace), 1, true).fromGradients();
        for (int i = 0; i < 3; i++) {
            // What is left is the ridge, 3 / 100,000.
            assertThat(found.rows[i]).containsExactly(Arrays.copyOf(FACTOR[i], i + 1), within(0.01 * FACTOR[i][i]));
        }
    }
}
