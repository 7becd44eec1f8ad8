package dev.shoal.model.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.shoal.autodiff.Evaluator;
import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;

class DrawTest {
    private static final NormalDistribution NORMAL = new NormalDistribution();
    private static final int DRAWS = 20_000;

    /** A draw x(z) follows a density f exactly if f(x) dx/dz is the normal density of z. */
    @Test
    void continuousDrawsFollowTheDensityAndStartsLieInsideIt() {
        int compared = 0;
        for (CSVRecord row : Example.reference()) {
            Example example = Example.of(row, false);
            Distribution distribution = example.distribution;
            if (distribution.isDiscrete() || !distribution.shape().isEmpty()) {
                continue;
            }
            for (double z : new double[] {-3, -0.7, 0.1, 1.2, 3}) {
                double x = draw(example, z);
                double slope = (draw(example, z + 1e-4) - draw(example, z - 1e-4)) / 2e-4;
                // Elsewhere the draws underflow, or differ by too few bits for a difference.
                if (Math.abs(x) > 1e-290 && slope > 1e-6 * Math.abs(x)) {
                    assertThat(logDensity(example, x) + Math.log(slope))
                            .as("z = %s in %s", z, row.toList())
                            .isCloseTo(NORMAL.logDensity(z), within(2e-3));
                    compared++;
                }
            }
            assertThat(logDensity(example, distribution.typical().get(0).constantValue()))
                    .as("%s", row)
                    .isFinite();
            assertThat(Example.numbers(distribution.unconstrain(distribution.typical()))[0])
                    .as("%s", row)
                    .isFinite();
            assertThat(Example.numbers(distribution.spread())[0]).as("%s", row).isBetween(1e-11, 1.0);
        }
        assertThat(compared).isGreaterThan(550);
    }

    @Test
    void discreteDrawsAreTheQuantilesOfTheSummedDensity() {
        for (CSVRecord row : Example.reference()) {
            Example example = Example.of(row, false);
            if (!example.distribution.isDiscrete()
                    || !example.distribution.shape().isEmpty()) {
                continue;
            }
            Expr count = example.graph.input();
            Evaluator density = Tape.compile(List.of(count), List.of(example.distribution.logDensity(List.of(count))))
                    .evaluator(1);
            double k = Math.max(0, draw(example, 0) - 8000) - 1;
            double cumulative = 0;
            for (double z = -4.05; z < 4; z += 0.4) {
                while (cumulative < NORMAL.cumulativeProbability(z) && k < 2e6) {
                    density.setInput(0, 0, ++k);
                    density.run();
                    cumulative += Math.exp(density.output(0, 0));
                }
                assertThat(draw(example, z)).as("z = %s in %s", z, row.toList()).isEqualTo(k);
            }
        }
    }

    @Test
    void vastCountsAreDrawnToo() {
        assertThat(draw(Example.constant("dpois", "1e12"), 2)).isCloseTo(1e12 + 2e6, within(2.0));
        assertThat(draw(Example.constant("dbin", "0.5;4e10"), -1)).isCloseTo(2e10 - 1e5, within(1.0));
        // R's qnbinom(pnorm(1), 2, 1e-7) and qbinom(pnorm(1), 1e12, 1e-11).
        assertThat(draw(Example.constant("dnegbin", "1e-7;2"), 1)).isCloseTo(32995263, within(1.0));
        assertThat(draw(Example.constant("dbin", "1e-11;1e12"), 1)).isEqualTo(13);
    }

    @Test
    void vaguePriorsStartAtOrdinaryValues() {
        assertThat(Example.numbers(
                        Example.constant("dgamma", "0.001;0.001").distribution.typical()))
                .containsExactly(1);
        assertThat(Example.numbers(
                        Example.constant("dnorm", "0;1e-6").distribution.spread()))
                .containsExactly(1);
        Example cut = new Example("dgamma", "0.001;0.001", Double.NaN, 0.5, false);
        assertThat(Example.numbers(cut.distribution.typical())).containsExactly(0.25);
    }

    @Test
    void multivariateDrawsHaveTheirMeansAndVariances() {
        // n p and n p (1 - p).
        assertMoments("dmulti", "2 0 1 5;16", new double[] {4, 0, 2, 10}, new double[] {3, 0, 1.75, 3.75});
        // m = a / sum(a), and m (1 - m) / (sum(a) + 1).
        assertMoments("ddirch", "0.4 0 1.6 2", new double[] {0.1, 0, 0.4, 0.5}, new double[] {0.018, 0, 0.048, 0.05});
        assertMoments("ddirch", "0.001 0.003", new double[] {0.25, 0.75}, new double[] {0.18675, 0.18675});
        // The inverse S of the matrix has the cells 3, -1, -1 and 0.5.
        assertMoments("dmnorm", "1 -2;1 2 2 6", new double[] {1, -2}, new double[] {3, 0.5});
        // df S, and df (S[i,j]^2 + S[i,i] S[j,j]).
        assertMoments("dwish", "1 2 2 6;4", new double[] {12, -4, -4, 2}, new double[] {72, 10, 10, 2});
    }

    private static void assertMoments(String name, String arguments, double[] means, double[] variances) {
        Example example = Example.constant(name, arguments);
        List<Expr> noise = new ArrayList<>();
        List<Expr> draw = example.distribution.draw(() -> {
            noise.add(example.graph.input());
            return noise.get(noise.size() - 1);
        });
        Tape tape = Tape.compile(noise, draw);
        Random random = new Random(5);
        List<double[]> draws = Stream.generate(() -> tape.evaluate(
                        noise.stream().mapToDouble(z -> random.nextGaussian()).toArray()))
                .limit(DRAWS)
                .toList();
        for (int i = 0; i < means.length; i++) {
            int cell = i;
            assertMean(name, draws.stream().mapToDouble(x -> x[cell]).toArray(), means[i]);
            assertMean(
                    name,
                    draws.stream()
                            .mapToDouble(x -> Math.pow(x[cell] - means[cell], 2))
                            .toArray(),
                    variances[i]);
        }
    }

    private static void assertMean(String name, double[] sample, double expected) {
        double mean = Arrays.stream(sample).sum() / sample.length;
        double error = Math.sqrt(
                        Arrays.stream(sample).map(x -> (x - mean) * (x - mean)).sum())
                / sample.length;
        assertThat(mean).as(name).isCloseTo(expected, within(4 * error));
    }

    @Test
    void transformsInvertAndHaveTheirJacobians() {
        assertTransform(Example.constant("dunif", "-2;5"), 0);
        assertTransform(Example.constant("dgamma", "2;5"), 0);
        assertTransform(new Example("dnorm", "2;5", Double.NaN, 3, false), 0);
        assertTransform(Example.constant("ddirch", "2 0 1 3 0.5"), 0, 2, 3);
        assertTransform(Example.constant("dmnorm", "1 -2;1 2 2 6"), 0, 1);
        assertTransform(Example.constant("dwish", "2 0 1 0 1 0 1 0 3;4"), 0, 1, 2, 4, 5, 8);
    }

    /** The cells are those that the density is stated in. */
    private static void assertTransform(Example example, int... cells) {
        Distribution distribution = example.distribution;
        assertThat(distribution.coordinates())
                .isEqualTo(cells.length)
                .isEqualTo(distribution.spread().size());
        double[] u = new Random(3).doubles(cells.length, -1.5, 1.5).toArray();
        Constrained at = constrain(example, u);
        assertThat(distribution.logDensity(at.values()).constantValue()).isFinite();
        assertThat(distribution.logDensity(distribution.typical()).constantValue())
                .isFinite();
        assertThat(Example.numbers(distribution.unconstrain(at.values()))).containsExactly(u, within(1e-12));
        double[][] jacobian = new double[u.length][];
        for (int i = 0; i < u.length; i++) {
            double[] moved = u.clone();
            moved[i] = u[i] + 1e-5;
            double[] up = Example.numbers(constrain(example, moved).values());
            moved[i] = u[i] - 1e-5;
            double[] down = Example.numbers(constrain(example, moved).values());
            jacobian[i] = Arrays.stream(cells)
                    .mapToDouble(cell -> (up[cell] - down[cell]) / 2e-5)
                    .toArray();
        }
        double determinant = new LUDecomposition(MatrixUtils.createRealMatrix(jacobian)).getDeterminant();
        assertThat(at.logJacobian().constantValue()).isCloseTo(Math.log(Math.abs(determinant)), within(1e-7));
    }

    @Test
    void inverseAndDeterminantOfAMatrix() {
        ExprArray matrix = Example.constant("dexp", "1").matrix("2 -1 0 -1 2 -1 0 -1 2");
        assertThat(Example.numbers(Matrices.inverse(matrix).cells()))
                .containsExactly(new double[] {0.75, 0.5, 0.25, 0.5, 1, 0.5, 0.25, 0.5, 0.75}, within(1e-15));
        assertThat(Matrices.logDeterminant(matrix).constantValue()).isCloseTo(Math.log(4), within(1e-15));
    }

    private static Constrained constrain(Example example, double[] u) {
        return example.distribution.constrain(
                Arrays.stream(u).mapToObj(example.graph::constant).toList());
    }

    private static double draw(Example example, double z) {
        return example.distribution.draw(() -> example.graph.constant(z)).get(0).constantValue();
    }

    private static double logDensity(Example example, double x) {
        return example.distribution
                .logDensity(List.of(example.graph.constant(x)))
                .constantValue();
    }
}
