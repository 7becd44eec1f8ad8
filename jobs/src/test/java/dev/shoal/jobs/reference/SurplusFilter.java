package dev.shoal.jobs.reference;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The likelihood of Schaefer's model on JABBA's three files, with the log depletion integrated out on a fine grid. */
final class SurplusFilter {
    private static final double STEP = 0.015;
    private static final double[] GRID =
            IntStream.range(-200, 80).mapToDouble(i -> i * STEP).toArray();

    private final List<String[]> catches;
    private final List<String[]> indices;
    private final List<String[]> cvs;
    private final Map<String, Double> parameters;

    SurplusFilter(Path folder, Map<String, Double> parameters) throws IOException {
        catches = rows(folder.resolve("catch.csv"));
        indices = rows(folder.resolve("index.csv"));
        cvs = rows(folder.resolve("index_cv.csv"));
        this.parameters = parameters;
    }

    private static List<String[]> rows(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .map(line -> line.split(",", -1))
                .toList();
    }

    double nll(double processVariance) {
        double[] mass = new double[GRID.length];
        spread(mass, 1, Math.log(parameters.get("psi")), processVariance);
        for (int row = 1; row < catches.size(); row++) {
            double[] next = new double[GRID.length];
            double share = Double.parseDouble(catches.get(row)[1]) / parameters.get("k");
            for (int i = 0; i < GRID.length; i++) {
                double p = Math.exp(GRID[i]);
                double left = Math.max(p + parameters.get("r") * p * (1 - p) - share, 0.001);
                spread(next, mass[i] * observed(row, p), Math.log(left), processVariance);
            }
            mass = next;
        }
        return -Math.log(Arrays.stream(mass).sum());
    }

    private double observed(int row, double depletion) {
        double density = 1;
        for (int column = 1; column < indices.get(0).length; column++) {
            if (!indices.get(row)[column].isEmpty()) {
                String series = "[" + indices.get(0)[column] + "]";
                double fitted = parameters.get("q" + series) * parameters.get("k") * depletion;
                double cv = Double.parseDouble(cvs.get(row)[column]);
                density *= normal(
                        Math.log(Double.parseDouble(indices.get(row)[column]) / fitted),
                        cv * cv + parameters.get("obs_variance" + series));
            }
        }
        return density;
    }

    private static void spread(double[] onto, double mass, double mean, double variance) {
        for (int i = 0; i < GRID.length; i++) {
            onto[i] += mass * normal(GRID[i] - mean, variance) * STEP;
        }
    }

    private static double normal(double error, double variance) {
        return Math.exp(-error * error / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
    }
}
