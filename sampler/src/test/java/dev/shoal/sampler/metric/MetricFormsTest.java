package dev.shoal.sampler.metric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.shoal.sampler.numerics.Vectors;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The contract of every form of metric, against the dense algebra of Commons Math. */
class MetricFormsTest {
    private static final int N = 30;

    private static double[] random(long seed) {
        return new Random(seed).doubles(N, 0.5, 2).toArray();
    }

    /** Sparse at random, with a full row 3, and positive definite by its heavy diagonal. */
    private static double[][] precision() {
        Random random = new Random(1);
        double[][] q = new double[N][N];
        for (int i = 0; i < N; i++) {
            for (int j = 0; j < i; j++) {
                q[i][j] = i == 3 || j == 3 || random.nextInt(10) == 0 ? random.nextDouble(-1, 1) : 0;
                q[j][i] = q[i][j];
            }
        }
        for (int i = 0; i < N; i++) {
            q[i][i] = 0.1 + Arrays.stream(q[i]).map(Math::abs).sum();
        }
        return q;
    }

    private static int[][] pattern(double[][] q) {
        return Arrays.stream(q)
                .map(row ->
                        IntStream.range(0, row.length).filter(j -> row[j] != 0).toArray())
                .toArray(int[][]::new);
    }

    private static double[][] entries(double[][] q) {
        return Arrays.stream(q)
                .map(row -> Arrays.stream(row).filter(v -> v != 0).toArray())
                .toArray(double[][]::new);
    }

    private static Elimination elimination() {
        return Elimination.of(pattern(precision()), i -> i == 3, N * N).orElseThrow();
    }

    private static Metric sparse() {
        return elimination().factor(random(2), entries(precision())).orElseThrow();
    }

    static List<Metric> forms() {
        Metric diagonal = TriangularMetric.diagonal(random(3), random(4));
        double[][] directions = new QRDecomposition(MatrixUtils.createRealMatrix(new double[][] {random(5), random(6)})
                        .transpose())
                .getQT()
                .getSubMatrix(0, 1, 0, N - 1)
                .getData();
        double[][] within = {{7}, {-2, 0.1}};
        return List.of(
                diagonal,
                TriangularMetric.dense(random(7), precision()),
                sparse(),
                new LowRankMetric(diagonal, random(8), directions, within),
                new LowRankMetric(sparse(), random(9), directions, within));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void allItsOperationsAreThoseOfOneMatrix(Metric metric) {
        RealMatrix a = MatrixUtils.createRealMatrix(N, N);
        for (int j = 0; j < N; j++) {
            a.setColumn(j, metric.times(Vectors.unit(N, j)));
        }
        double[] z = random(10);
        double[] x = a.operate(z);
        Vectors.addTo(x, 1, metric.centre());
        assertThat(metric.position(z)).containsExactly(x, within(1e-11));
        assertThat(metric.positionTape().evaluate(z)).containsExactly(x, within(1e-11));
        assertThat(metric.whiten(x)).containsExactly(z, within(1e-10));
        assertThat(metric.pull(z)).containsExactly(a.preMultiply(z), within(1e-11));
        assertThat(metric.gradientTape().evaluate(z)).containsExactly(a.preMultiply(z), within(1e-11));
        assertThat(metric.logDeterminant())
                .isCloseTo(Math.log(Math.abs(new LUDecomposition(a).getDeterminant())), within(1e-10));
        RealMatrix mass = metric.isDense()
                ? MatrixUtils.createRealMatrix(metric.inverseMass().toArray(double[][]::new))
                : MatrixUtils.createRealDiagonalMatrix(metric.inverseMass().get(0));
        assertThat(mass.subtract(a.multiply(a.transpose())).getNorm()).isLessThan(1e-10);
    }

    @ParameterizedTest
    @MethodSource("forms")
    void itsBytesGiveItBackAndOnlyFormatOneBeginsWithALength(Metric metric) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        MetricBytes.write(new DataOutputStream(bytes), metric);
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes.toByteArray()));
        assertThat(MetricBytes.read(in).position(random(10))).containsExactly(metric.position(random(10)));
        assertThat(in.available()).isZero();
        in.reset();
        assertThat(in.readInt() == N).isEqualTo(MetricBytes.format(metric) == 1);
    }

    @Test
    void theSparseInverseMassIsTheInverseOfThePrecision() {
        RealMatrix mass = MatrixUtils.createRealMatrix(sparse().inverseMass().toArray(double[][]::new));
        assertThat(mass.subtract(MatrixUtils.inverse(MatrixUtils.createRealMatrix(precision())))
                        .getNorm())
                .isLessThan(1e-12);
    }

    @Test
    void aPrecisionThatIsIndefiniteOrNotFiniteHasNoFactor() {
        for (double bad : new double[] {100, Double.NaN, Double.POSITIVE_INFINITY}) {
            double[][] q = precision();
            q[3][5] = bad;
            q[5][3] = bad;
            assertThat(elimination().factor(random(2), entries(q))).isEmpty();
        }
    }

    @Test
    void aChainThatIsDeclaredInAnyOrderDoesNotFillIn() {
        double[][] q = new double[101][101];
        q[0][0] = 1;
        for (int t = 1; t < q.length; t++) {
            int i = 37 * t % 101;
            int j = 37 * (t - 1) % 101;
            q[i][i] = 1;
            q[i][j] = 1;
            q[j][i] = 1;
        }
        assertThat(Elimination.of(pattern(q), i -> false, 1000).orElseThrow().entries())
                .isEqualTo(201);
        assertThat(Elimination.of(pattern(q), i -> false, 200)).isEmpty();
    }
}
