package dev.shoal.autodiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.shoal.autodiff.sparse.SparseHessian;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** Every entry of a sparse Hessian, and every 0 outside its pattern, against finite differences. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class SparseHessianTest {
    private static final double STEP = 2e-4;

    private static SparseHessian of(List<Expr> inputs, Expr value) {
        return SparseHessian.of(inputs, value, Long.MAX_VALUE).orElseThrow();
    }

    private static double entry(SparseHessian hessian, double[][] values, int i, int j) {
        int place = Arrays.binarySearch(hessian.pattern[i], j);
        return place < 0 ? 0 : values[i][place];
    }

    @Property(seed = "1", tries = 150)
    void randomGraphsHaveTheSecondDifferencesOfPlainJava(@ForAll long seed) {
        RandomGraph f = new RandomGraph(seed, 14);
        SparseHessian hessian = of(f.inputs, f.output);
        double[][] values = hessian.mean(new double[][] {f.point}, Lanes.available());
        for (int i = 0; i < f.point.length; i++) {
            for (int j = 0; j < f.point.length; j++) {
                // Richardson's extrapolation leaves an error of the fourth order.
                double expected = (4 * difference(f, i, j, STEP) - difference(f, i, j, 2 * STEP)) / 3;
                assertThat(entry(hessian, values, i, j)).isCloseTo(expected, within(1e-5 * (1 + Math.abs(expected))));
            }
        }
    }

    private static double difference(RandomGraph f, int i, int j, double step) {
        double sum = 0;
        for (int a = -1; a <= 1; a += 2) {
            for (int b = -1; b <= 1; b += 2) {
                sum += a * b * f.value(RandomGraph.moved(RandomGraph.moved(f.point, i, a * step), j, b * step));
            }
        }
        return sum / (4 * step * step);
    }

    /** Terms in a few random inputs each, of which some share a hub and some hold a root. */
    @Property(seed = "2", tries = 15)
    void wideGraphsHaveTheDifferencesOfTheirGradientsOnAnyLanes(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 70 + random.nextInt(130);
        Graph graph = new Graph();
        List<Expr> x = Stream.generate(graph::input).limit(n).toList();
        List<Expr> terms = new ArrayList<>();
        for (int term = 0; term < n; term++) {
            Expr a = x.get(random.nextInt(n));
            Expr b = x.get(random.nextInt(n));
            Expr c = x.get(random.nextBoolean() ? n / 3 * random.nextInt(2) : random.nextInt(n));
            Expr product = a.times(b).plus(c);
            terms.add(
                    term % 4 == 0
                            ? Calculus.root(y -> y.exp().plus(y).minus(product), graph.constant(0), 12)
                            : product.exp());
        }
        Expr value = graph.sum(terms);
        int nodes = graph.size();
        SparseHessian hessian = of(x, value);
        assertThat(graph.size()).isEqualTo(nodes);
        assertThat(hessian.colours()).isLessThan(n / 2);

        double[][] points = {
            random.doubles(n, -1, 1).toArray(), random.doubles(n, -1, 1).toArray()
        };
        double[][] values = hessian.mean(points, Lanes.available());
        assertThat(hessian.mean(points, 1)).isDeepEqualTo(values);
        Tape gradient = Tape.withGradient(x, value);
        for (int j = 0; j < n; j++) {
            double[] expected = new double[n];
            double[] found = new double[n];
            for (double[] point : points) {
                double[] above = gradient.evaluate(RandomGraph.moved(point, j, 1e-5));
                double[] below = gradient.evaluate(RandomGraph.moved(point, j, -1e-5));
                for (int i = 0; i < n; i++) {
                    expected[i] += (above[1 + i] - below[1 + i]) / 2e-5 / points.length;
                    found[i] = entry(hessian, values, i, j);
                }
            }
            assertThat(found).containsExactly(expected, within(1e-6));
        }
    }

    @Example
    void aChainTakesThreeColoursAndItsScaleOneMore() {
        Graph graph = new Graph();
        List<Expr> x = Stream.generate(graph::input).limit(1000).toList();
        List<Expr> steps = new ArrayList<>();
        for (int t = 2; t < x.size(); t++) {
            steps.add(x.get(t).minus(x.get(t - 1)).square());
        }
        Expr value = graph.sum(steps).times(x.get(0).exp());
        SparseHessian hessian = of(x, value);
        assertThat(hessian.colours()).isEqualTo(4);
        assertThat(hessian.isHub(0)).isTrue();
        assertThat(hessian.pattern[500]).containsExactly(0, 499, 500, 501);
        assertThat(SparseHessian.of(x, value, 2000)).isEmpty();
    }

    @Example
    void aFunctionWithNoSecondDerivativeGivesNone() {
        Graph graph = new Graph();
        Expr x = graph.input();
        Expr digamma = graph.expr(graph.table.call(Primitive.DIGAMMA, x.id));
        assertThat(SparseHessian.of(List.of(x), digamma, 10)).isEmpty();
    }
}
