package dev.shoal.chains;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Synthetic draws for the tests. */
final class Series {
    private Series() {}

    /** Four chains of x[i, c] = ((i²c + 7i) mod 101)/101 + ((i + 3c) mod 20)/10, with i and c counted from 1. */
    static double[][] reference(int length) {
        double[][] x = new double[4][length];
        for (int c = 1; c <= 4; c++) {
            for (int i = 1; i <= length; i++) {
                x[c - 1][i - 1] = (i * i * c + 7 * i) % 101 / 101.0 + (i + 3 * c) % 20 / 10.0;
            }
        }
        return x;
    }

    /** Stationary Gaussian AR(1) chains with mean 0, variance 1 and lag-one autocorrelation phi. */
    static double[][] autoregressive(int chains, int length, double phi, long seed) {
        Random random = new Random(seed);
        double[][] x = new double[chains][length];
        for (double[] chain : x) {
            double value = random.nextGaussian();
            for (int i = 0; i < length; i++) {
                value = phi * value + Math.sqrt(1 - phi * phi) * random.nextGaussian();
                chain[i] = value;
            }
        }
        return x;
    }

    /** Variables v0, v1, ... from their [chain][draw] arrays. */
    static Draws draws(double[][]... variables) {
        double[][][] values = new double[variables[0].length][variables.length][];
        for (int chain = 0; chain < values.length; chain++) {
            for (int v = 0; v < variables.length; v++) {
                values[chain][v] = variables[v][chain];
            }
        }
        return Draws.of(names(variables.length), values);
    }

    static List<String> names(int count) {
        return IntStream.range(0, count).mapToObj(v -> "v" + v).toList();
    }

    static int[] all(Draws draws) {
        return IntStream.range(0, draws.variables().size()).toArray();
    }

    static double[][] map(double[][] x, DoubleUnaryOperator function) {
        return Arrays.stream(x)
                .map(chain -> Arrays.stream(chain).map(function).toArray())
                .toArray(double[][]::new);
    }
}
