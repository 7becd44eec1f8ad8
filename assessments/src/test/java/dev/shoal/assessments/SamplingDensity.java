package dev.shoal.assessments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.shoal.autodiff.Tape;
import dev.shoal.model.Posterior;
import dev.shoal.model.Problem;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** Checks that a model's own coordinates leave its posterior as it is. */
public final class SamplingDensity {
    private static final double STEP = 1e-5;
    private static final int POINTS = 4;

    private SamplingDensity() {}

    /**
     * At random coordinates u, the sampled density must be -objective(parameters(u)) + ln |det d parameters / du| plus
     * one constant, with the Jacobian taken by finite differences; and its gradient must match finite differences too.
     */
    public static void assertIsThePosterior(Problem problem) {
        Posterior posterior = problem.posterior();
        Tape density = Tape.withGradient(posterior.coordinates(), posterior.logDensity());
        Tape parameters = Tape.compile(posterior.coordinates(), posterior.parameters());
        Tape objective = Tape.compile(problem.inputs(), List.of(problem.objective()));
        Random random = new Random(1);
        double[] gaps = new double[POINTS];
        for (int k = 0; k < POINTS; k++) {
            double[] u = IntStream.range(0, density.inputs())
                    .mapToDouble(i ->
                            posterior.start().get(i) + 0.5 * posterior.spread().get(i) * random.nextGaussian())
                    .toArray();
            double[] sampled = density.evaluate(u);
            gaps[k] = sampled[0] + objective.evaluate(parameters.evaluate(u))[0] - logDeterminant(parameters, u);
            assertThat(gaps[k]).isFinite().isCloseTo(gaps[0], within(1e-5));
            for (int i = 0; i < u.length; i++) {
                double slope = slopes(density, u, i)[0];
                assertThat(sampled[1 + i]).isCloseTo(slope, within(1e-4 * Math.max(1, Math.abs(slope))));
            }
        }
    }

    private static double logDeterminant(Tape map, double[] u) {
        double[][] jacobian =
                IntStream.range(0, u.length).mapToObj(i -> slopes(map, u, i)).toArray(double[][]::new);
        RealMatrix upper = new LUDecomposition(MatrixUtils.createRealMatrix(jacobian), 0).getU();
        return IntStream.range(0, u.length)
                .mapToDouble(i -> Math.log(Math.abs(upper.getEntry(i, i))))
                .sum();
    }

    private static double[] slopes(Tape tape, double[] u, int input) {
        double[] moved = u.clone();
        moved[input] = u[input] + STEP;
        double[] above = tape.evaluate(moved);
        moved[input] = u[input] - STEP;
        double[] below = tape.evaluate(moved);
        return IntStream.range(0, above.length)
                .mapToDouble(j -> (above[j] - below[j]) / (2 * STEP))
                .toArray();
    }
}
