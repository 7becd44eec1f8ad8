package dev.shoal.sampler.search;

import dev.shoal.autodiff.Interval;
import dev.shoal.autodiff.Tape;
import dev.shoal.sampler.lanes.Scheduler;
import java.util.Arrays;
import java.util.List;

/** A tape's derivatives by central differences, one-sided at a bound or beside a value that is not finite. */
record Differences(Scheduler scheduler, List<Interval> bounds) {
    /** [input][output] */
    double[][] jacobian(Tape tape, double[] point, double[] steps) {
        int n = point.length;
        double[][] points = new double[2 * n + 1][];
        Arrays.setAll(points, k -> point.clone());
        for (int i = 0; i < n; i++) {
            points[2 * i][i] = bounds.get(i).clamp(point[i] - steps[i]);
            points[2 * i + 1][i] = bounds.get(i).clamp(point[i] + steps[i]);
        }
        double[][] values = scheduler.evaluate(tape, points);
        double[][] jacobian = new double[n][tape.outputs()];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < tape.outputs(); j++) {
                int below = Double.isFinite(values[2 * i][j]) ? 2 * i : 2 * n;
                int above = Double.isFinite(values[2 * i + 1][j]) ? 2 * i + 1 : 2 * n;
                jacobian[i][j] = (values[above][j] - values[below][j]) / (points[above][i] - points[below][i]);
            }
        }
        return jacobian;
    }

    /** Of a tape that gives a value and its gradient, times a sign. It is symmetric only to within its error. */
    double[][] hessian(Tape withGradient, double[] point, double[] steps, double sign) {
        return Arrays.stream(jacobian(withGradient, point, steps))
                .map(row -> Arrays.stream(row, 1, row.length).map(h -> sign * h).toArray())
                .toArray(double[][]::new);
    }
}
