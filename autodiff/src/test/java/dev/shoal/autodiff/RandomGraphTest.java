package dev.shoal.autodiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** Tapes of random graphs against plain Java, finite differences, and each other. */
@PropertyDefaults(tries = 400, shrinking = ShrinkingMode.OFF)
class RandomGraphTest {
    /** Rounding leaves about 1e-14 / STEP of error in a first difference, and 1e-14 / STEP^2 in a second. */
    private static final double STEP = 2e-4;

    private static final double[] HOSTILE = {
        Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 0, -0.0, Double.MIN_VALUE, 1e308, -800
    };

    @Property(seed = "1")
    void valuesAreThoseOfPlainJava(@ForAll long seed) {
        RandomGraph f = new RandomGraph(seed);
        assertThat(Tape.compile(f.inputs, List.of(f.output)).evaluate(f.point)[0])
                .isCloseTo(f.value(f.point), within(1e-11));
    }

    @Property(seed = "2")
    void gradientsAreTheFiniteDifferences(@ForAll long seed) {
        RandomGraph f = new RandomGraph(seed);
        double[] outputs = Tape.withGradient(f.inputs, f.output).evaluate(f.point);
        for (int i = 0; i < f.point.length; i++) {
            assertThat(outputs[1 + i]).isCloseTo(difference(f::value, i).applyAsDouble(f.point), within(1e-7));
        }
    }

    @Property(seed = "3")
    void secondDerivativesAreTheSecondDifferences(@ForAll long seed) {
        RandomGraph f = new RandomGraph(seed);
        int n = f.point.length;
        double[] outputs = Tapes.withHessian(f.inputs, f.output).evaluate(f.point);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double expected = difference(difference(f::value, i), j).applyAsDouble(f.point);
                assertThat(outputs[1 + n + n * i + j]).isCloseTo(expected, within(1e-5 * (1 + Math.abs(expected))));
            }
        }
    }

    /** A copy may be made between two differentiations, or into another graph. */
    @Property(seed = "5", tries = 100)
    void aCopyOfTheGradientHasTheSameDerivatives(@ForAll long seed) {
        RandomGraph f = new RandomGraph(seed);
        Expr slope = Calculus.gradient(f.output, f.inputs).get(0);
        Graph other = new Graph();
        Copy copy = new Copy(slope.graph(), other);
        List<Expr> inputs = f.inputs.stream().map(input -> other.input()).toList();
        for (int i = 0; i < inputs.size(); i++) {
            copy.replace(f.inputs.get(i), inputs.get(i));
        }
        assertThat(Tape.withGradient(inputs, copy.of(slope)).evaluate(f.point))
                .containsExactly(Tape.withGradient(f.inputs, slope).evaluate(f.point), within(1e-9));
    }

    /** The evaluator is reused, so a NaN left in a slot by an earlier pass would show too. */
    @Property(seed = "4")
    void everyLaneHasTheScalarBitsWhateverItsNeighboursHold(@ForAll long seed) {
        RandomGraph f = new RandomGraph(seed);
        Tape tape = Tape.withGradient(f.inputs, f.output);
        Evaluator wide = Tapes.widest(tape);
        Random random = new Random(seed);
        double[][] points = new double[wide.lanes()][];
        double[] outputs = new double[tape.outputs()];
        for (int pass = 0; pass < 4 * wide.lanes(); pass++) {
            for (int lane = 0; lane < points.length; lane++) {
                points[lane] = lane == pass % points.length ? f.point : hostile(random, f.point.length);
                wide.setInputs(lane, points[lane]);
            }
            wide.run();
            for (int lane = 0; lane < points.length; lane++) {
                wide.getOutputs(lane, 0, outputs);
                assertArrayEquals(tape.evaluate(points[lane]), outputs);
            }
        }
    }

    @Example
    void theGraphsReachEveryKernel() {
        Set<Op> reached = EnumSet.noneOf(Op.class);
        for (int seed = 0; seed < 20; seed++) {
            RandomGraph f = new RandomGraph(seed);
            Tape.withGradient(f.inputs, f.output).runs.forEach(run -> reached.add(run.op));
        }
        assertThat(reached).containsAll(EnumSet.range(Op.LINEAR, Op.SELECT)).contains(Op.POLYNOMIAL, Op.DOT);
    }

    private static double[] hostile(Random random, int size) {
        return random.doubles(size, -3, 3)
                .map(x -> random.nextBoolean() ? x : HOSTILE[random.nextInt(HOSTILE.length)])
                .toArray();
    }

    /** The central difference of fourth order. */
    private static ToDoubleFunction<double[]> difference(ToDoubleFunction<double[]> f, int input) {
        return at -> (8 * spread(f, at, input, STEP) - spread(f, at, input, 2 * STEP)) / (12 * STEP);
    }

    private static double spread(ToDoubleFunction<double[]> f, double[] at, int input, double by) {
        return f.applyAsDouble(RandomGraph.moved(at, input, by)) - f.applyAsDouble(RandomGraph.moved(at, input, -by));
    }
}
