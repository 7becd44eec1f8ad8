package dev.shoal.autodiff;

import static java.lang.Double.MAX_VALUE;
import static java.lang.Double.MIN_NORMAL;
import static java.lang.Double.MIN_VALUE;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** StrictMath is within 1 ulp of the exact value, so a result within 1 ulp of StrictMath's is within 2. */
class ElementaryTest {
    private static final int POINTS = 200_000;

    @ParameterizedTest
    @CsvSource({"-1e-10, 1e-10", "-0.35, 0.35", "-20, 20", "-750, 715", "-746, -707", "709, 710"})
    void expIsAccurate(double from, double to) {
        assertWithinOneUlp(Elementary::exp, StrictMath::exp, new Random(1).doubles(POINTS, from, to));
    }

    @ParameterizedTest
    @CsvSource({"0.999999, 1.000001", "0.5, 2", "0, 1000", "0, 1e-307", "0, 1e-318", "1e307, 1.79e308"})
    void logIsAccurate(double from, double to) {
        assertWithinOneUlp(Elementary::log, StrictMath::log, new Random(2).doubles(POINTS, from, to));
    }

    @Test
    void bothAreAccurateAtAnyBitPatternAndBesideEveryEdge() {
        assertWithinOneUlp(Elementary::exp, StrictMath::exp, DoubleStream.concat(edges(), bitPatterns(POINTS)));
        assertWithinOneUlp(Elementary::log, StrictMath::log, DoubleStream.concat(edges(), bitPatterns(POINTS)));
    }

    @Test
    void specialValuesAreExact() {
        assertThat(DoubleStream.of(0, -0.0, MIN_VALUE, NEGATIVE_INFINITY, POSITIVE_INFINITY, NaN, -746, -745, 710)
                        .map(Elementary::exp)
                        .toArray())
                .containsExactly(1, 1, 1, 0, POSITIVE_INFINITY, NaN, 0, MIN_VALUE, POSITIVE_INFINITY);
        assertThat(DoubleStream.of(1, 0, -0.0, -MIN_VALUE, NEGATIVE_INFINITY, POSITIVE_INFINITY, NaN)
                        .map(Elementary::log)
                        .toArray())
                .containsExactly(0, NEGATIVE_INFINITY, NEGATIVE_INFINITY, NaN, NaN, POSITIVE_INFINITY, NaN);
    }

    /** The first passes are interpreted; by the last, the JIT has put processor instructions in their place. */
    @Test
    void lanesGiveTheScalarBitsBeforeAndAfterCompilation() {
        double[] points = DoubleStream.concat(
                        DoubleStream.concat(edges(), bitPatterns(5000)), new Random(4).doubles(5000, -750, 750))
                .toArray();
        double[] exp = Arrays.stream(points).map(Elementary::exp).toArray();
        double[] log = Arrays.stream(points).map(Elementary::log).toArray();
        Graph graph = new Graph();
        Expr x = graph.input();
        Evaluator wide = Tapes.widest(Tape.compile(List.of(x), List.of(x.exp(), x.log())));
        for (int pass = 0; pass < 200; pass++) {
            // Each pass starts one point later, so every point visits every lane.
            for (int first = pass; first < pass + points.length; first += wide.lanes()) {
                for (int lane = 0; lane < wide.lanes(); lane++) {
                    wide.setInput(lane, 0, points[(first + lane) % points.length]);
                }
                wide.run();
                for (int lane = 0; lane < wide.lanes(); lane++) {
                    int i = (first + lane) % points.length;
                    assertEquals(exp[i], wide.output(lane, 0), () -> "exp " + points[i]);
                    assertEquals(log[i], wide.output(lane, 1), () -> "log " + points[i]);
                }
            }
        }
    }

    private static DoubleStream bitPatterns(int count) {
        return new Random(3).longs(count).mapToDouble(Double::longBitsToDouble);
    }

    /** The ends of the doubles' ranges, and the points where either function changes its exponent or its branch. */
    private static DoubleStream edges() {
        DoubleStream ends = DoubleStream.of(0, MIN_VALUE, MIN_NORMAL, MAX_VALUE, POSITIVE_INFINITY, NaN);
        DoubleStream seams = DoubleStream.of(1, 2, Math.sqrt(0.5), Math.sqrt(2), Math.log(2) / 2, 710, 746);
        DoubleStream limits = DoubleStream.of(709.782712893384, 708.3964185322641, 745.1332191019411);
        return DoubleStream.concat(ends, DoubleStream.concat(seams, limits))
                .flatMap(x -> DoubleStream.of(x, -x))
                .flatMap(x -> DoubleStream.of(Math.nextDown(x), x, Math.nextUp(x)));
    }

    private static void assertWithinOneUlp(DoubleUnaryOperator ours, DoubleUnaryOperator strict, DoubleStream points) {
        assertThat(points.filter(x -> !withinOneUlp(ours.applyAsDouble(x), strict.applyAsDouble(x)))
                        .limit(5)
                        .toArray())
                .as("the points where the two differ")
                .isEmpty();
    }

    private static boolean withinOneUlp(double actual, double expected) {
        return Double.isFinite(expected)
                ? Math.nextDown(expected) <= actual && actual <= Math.nextUp(expected)
                : Double.compare(actual, expected) == 0;
    }
}
