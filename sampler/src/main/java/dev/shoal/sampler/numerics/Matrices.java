package dev.shoal.sampler.numerics;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;

/** Functions of symmetric matrices. Each is empty where the matrix is not positive definite. */
public final class Matrices {
    /** The least pivot of a matrix with a unit diagonal. Below it, rounding decides the sign. */
    private static final double LEAST_PIVOT = 1e-11;

    private Matrices() {}

    /** The lower triangular L with L L' = matrix. */
    public static Optional<double[][]> cholesky(double[][] matrix) {
        double[] scales = scales(matrix);
        double[] ones = new double[scales.length];
        Arrays.fill(ones, 1);
        return decompose(matrix, scales).map(unit -> scaled(unit.getL().getData(), scales, ones));
    }

    public static Optional<double[][]> inverse(double[][] matrix) {
        double[] scales = scales(matrix);
        double[] inverses = reciprocals(scales);
        return decompose(matrix, scales)
                .map(unit -> scaled(unit.getSolver().getInverse().getData(), inverses, inverses));
    }

    /** The S with S g S = c: the geometric mean of c and the inverse of g. */
    public static Optional<double[][]> geometricMean(double[][] c, double[][] g) {
        // With g = R R', S = R'^-1 (R' c R)^(1/2) R^-1.
        return cholesky(g).map(Matrices::wrap).flatMap(r -> {
            RealMatrix inverse = MatrixUtils.inverse(r);
            return root(r.transpose().multiply(wrap(c)).multiply(r))
                    .map(root ->
                            inverse.transpose().multiply(root).multiply(inverse).getData());
        });
    }

    private static Optional<RealMatrix> root(RealMatrix matrix) {
        try {
            EigenDecomposition eigen = new EigenDecomposition(symmetric(matrix.getData()));
            double[] values = eigen.getRealEigenvalues();
            if (!Arrays.stream(values).allMatch(value -> value > 0)) {
                return Optional.empty();
            }
            double[] ones = new double[values.length];
            Arrays.fill(ones, 1);
            Arrays.setAll(values, i -> Math.sqrt(values[i]));
            return Optional.of(
                    wrap(scaled(eigen.getV().getData(), ones, values)).multiply(eigen.getVT()));
        } catch (MaxCountExceededException e) {
            return Optional.empty();
        }
    }

    /** Entry (i, j) times left[i] right[j]. */
    static double[][] scaled(double[][] matrix, double[] left, double[] right) {
        double[][] result = new double[left.length][right.length];
        for (int i = 0; i < left.length; i++) {
            for (int j = 0; j < right.length; j++) {
                result[i][j] = matrix[i][j] * (left[i] * right[j]);
            }
        }
        return result;
    }

    public static double[] reciprocals(double[] values) {
        return Arrays.stream(values).map(value -> 1 / value).toArray();
    }

    public static double[] times(double[][] matrix, double[] vector) {
        return Arrays.stream(matrix)
                .mapToDouble(row -> Vectors.dot(row, vector))
                .toArray();
    }

    /** The square roots of the diagonal. */
    public static double[] scales(double[][] matrix) {
        double[] scales = new double[matrix.length];
        Arrays.setAll(scales, i -> Math.sqrt(matrix[i][i]));
        return scales;
    }

    private static Optional<CholeskyDecomposition> decompose(double[][] matrix, double[] scales) {
        double[][] unit = scaled(matrix, reciprocals(scales), reciprocals(scales));
        if (!Arrays.stream(unit).allMatch(Vectors::allFinite)) {
            return Optional.empty();
        }
        try {
            return Optional.of(new CholeskyDecomposition(symmetric(unit), 0, LEAST_PIVOT));
        } catch (NonPositiveDefiniteMatrixException e) {
            return Optional.empty();
        }
    }

    private static RealMatrix symmetric(double[][] matrix) {
        return wrap(matrix).add(wrap(matrix).transpose()).scalarMultiply(0.5);
    }

    private static Array2DRowRealMatrix wrap(double[][] matrix) {
        return new Array2DRowRealMatrix(matrix, false);
    }
}
