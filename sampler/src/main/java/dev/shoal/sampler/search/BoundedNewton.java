package dev.shoal.sampler.search;

import dev.shoal.autodiff.Interval;
import dev.shoal.autodiff.Tape;
import dev.shoal.sampler.numerics.Matrices;
import dev.shoal.sampler.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The projected Newton method (Bertsekas 1982), which takes a rough minimum to a precise one, exactly onto the bounds
 * that hold it and off those that do not. The Hessian comes from differences of the gradient.
 */
final class BoundedNewton {
    private static final int ITERATIONS = 100;
    private static final int STEP_LENGTHS = 24;
    /** Of a coordinate's scale. */
    private static final double DIFFERENCE_STEP = 1e-4;
    /** Of a coordinate's scale too. Further from a bound than this, it is never held there. */
    private static final double NEAR_BOUND = 0.1;
    /** In units of the Hessian's diagonal: from what rounding hides, to what leaves only steepest descent. */
    private static final double LEAST_DAMPING = 1e-8;

    private static final double MOST_DAMPING = 1e12;
    /** Below this promised fall, rounding hides whether a step went down, and Newton's method needs no check. */
    private static final double UNSEEN_FALL = 1e-9;

    final double[] point;
    final double[] gradient;

    /** For differences in each coordinate. */
    final double[] steps;

    double value;
    double[][] hessian = {};

    /** Twice the fall that a further step promises. */
    double decrement;

    private final Tape withGradient;
    private final Differences differences;
    private final List<Interval> bounds;
    private final double[] typical;

    /** Runs to the end. {@code typical} is the size of a large change in each coordinate. */
    BoundedNewton(Tape withGradient, Differences differences, double[] start, double[] typical) {
        this.withGradient = withGradient;
        this.differences = differences;
        this.typical = typical;
        bounds = differences.bounds();
        point = new double[start.length];
        gradient = new double[start.length];
        steps = Arrays.stream(typical).map(size -> DIFFERENCE_STEP * size / 100).toArray();
        moveTo(start, differences.scheduler().evaluate(withGradient, new double[][] {start})[0]);
        int unseen = 0;
        for (int iteration = 0; ; iteration++) {
            hessian = differences.hessian(withGradient, point, steps, 1);
            Arrays.setAll(steps, i -> DIFFERENCE_STEP * scale(i));
            double[] direction = direction();
            decrement = -Vectors.dot(gradient, direction);
            unseen += decrement < UNSEEN_FALL ? 1 : 0;
            if (unseen > 2 || iteration == ITERATIONS || !search(direction)) {
                return;
            }
        }
    }

    /** How far a coordinate moves before the function has risen by a half, but no more than is typical. */
    double scale(int i) {
        double scale = 1 / Math.sqrt(hessian[i][i]);
        return scale > 0 && scale < typical[i] ? scale : typical[i];
    }

    private double[] direction() {
        double[] direction = new double[point.length];
        int[] free = IntStream.range(0, point.length)
                .filter(i -> {
                    double bound = gradient[i] > 0
                            ? bounds.get(i).lower()
                            : bounds.get(i).upper();
                    double distance = Math.abs(bound - point[i]);
                    // Held: it is close to the bound that it is pushed towards, and a step of its own would reach it.
                    boolean held = distance <= scale(i) * Math.min(NEAR_BOUND, Math.abs(gradient[i]) * scale(i));
                    direction[i] = held ? bound - point[i] : 0;
                    return !held;
                })
                .toArray();
        double[] slopes = IntStream.of(free).mapToDouble(i -> -gradient[i]).toArray();
        // Levenberg's damping, where the function is not convex.
        for (double damping = 0;
                free.length > 0 && damping < MOST_DAMPING;
                damping = Math.max(LEAST_DAMPING, 10 * damping)) {
            Optional<double[][]> inverse = inverseHessian(free, damping);
            if (inverse.isPresent()) {
                double[] step = Matrices.times(inverse.get(), slopes);
                IntStream.range(0, free.length).forEach(k -> direction[free[k]] = step[k]);
                return direction;
            }
        }
        IntStream.of(free).forEach(i -> direction[i] = -gradient[i] * scale(i) * scale(i));
        return direction;
    }

    /** Over some of the coordinates, at least one. */
    Optional<double[][]> inverseHessian(int[] free, double damping) {
        double[][] part = new double[free.length][free.length];
        for (int k = 0; k < free.length; k++) {
            double[] row = hessian[free[k]];
            Arrays.setAll(part[k], j -> row[free[j]]);
            part[k][k] += damping / scale(free[k]) / scale(free[k]);
        }
        return Matrices.inverse(part);
    }

    /** Takes the best of a series of ever shorter steps, and returns whether any went down. */
    private boolean search(double[] direction) {
        boolean unseen = decrement < UNSEEN_FALL;
        double[][] trials = new double[unseen ? 1 : STEP_LENGTHS][point.length];
        for (int k = 0; k < trials.length; k++) {
            double length = Math.scalb(1.0, -k);
            Arrays.setAll(trials[k], i -> bounds.get(i).clamp(point[i] + length * direction[i]));
        }
        double[][] values = differences.scheduler().evaluate(withGradient, trials);
        double lowest = unseen ? value + UNSEEN_FALL : value;
        boolean moved = false;
        for (int k = 0; k < trials.length; k++) {
            if (Vectors.allFinite(values[k]) && values[k][0] < lowest) {
                moveTo(trials[k], values[k]);
                lowest = value;
                moved = true;
            }
        }
        return moved;
    }

    private void moveTo(double[] to, double[] valueAndGradient) {
        Vectors.copy(to, point);
        value = valueAndGradient[0];
        System.arraycopy(valueAndGradient, 1, gradient, 0, gradient.length);
    }
}
