package dev.shoal.sampler.search;

import dev.shoal.sampler.lanes.Walker;
import dev.shoal.sampler.numerics.Vectors;
import java.util.Arrays;

/**
 * Limited-memory BFGS with a weak Wolfe line search, as a walker
 * that climbs. A point that is not finite only shortens the step.
 */
final class Lbfgs implements Walker {
    private static final int MEMORY = 12;
    private static final double SUFFICIENT_RISE = 1e-4;
    private static final double SUFFICIENT_FLATTENING = 0.9;
    private static final int TRIALS = 40;
    /** Evaluations before it gives up: many times what a smooth function needs. */
    private static final int LEAST_BUDGET = 1000;

    private static final int BUDGET_PER_COORDINATE = 20;
    /** In the coordinates' scales. */
    private static final double FIRST_STEP = 0.1;
    /** It has arrived once this many steps in a row have each gained less than the tolerance. */
    private static final int CALM_STEPS = 3;

    private final double tolerance;
    private final int mostEvaluations;
    private final double[] variances;
    private final double[] best;
    private final double[] bestGradient;
    private final double[] trial;
    private final double[] trialGradient;
    private final double[] direction;
    private final double[][] moves;
    private final double[][] changes;
    private final double[] curvatures = new double[MEMORY];
    private final double[] weights = new double[MEMORY];

    private double value = Double.NEGATIVE_INFINITY;
    private int evaluations;
    private int pairs;
    private int trials;
    private int calm;
    private double slope;
    private double step;
    private double tooShort;
    private double tooLong;

    /** The scales say how far each coordinate is likely to move. */
    Lbfgs(double[] start, double[] scales, double tolerance) {
        this(start, scales, tolerance, start.length);
    }

    /** With the budget of a climb in so many dimensions. */
    Lbfgs(double[] start, double[] scales, double tolerance, int budgetDimensions) {
        int n = start.length;
        this.tolerance = tolerance;
        mostEvaluations = LEAST_BUDGET + BUDGET_PER_COORDINATE * budgetDimensions;
        variances = Arrays.stream(scales).map(scale -> scale * scale).toArray();
        best = start.clone();
        trial = start.clone();
        bestGradient = new double[n];
        trialGradient = new double[n];
        direction = new double[n];
        moves = new double[MEMORY][n];
        changes = new double[MEMORY][n];
    }

    @Override
    public double[] point() {
        return trial;
    }

    @Override
    public double[] gradient() {
        return trialGradient;
    }

    double[] best() {
        return best;
    }

    /** Minus infinity if the start was not finite. */
    double value() {
        return value;
    }

    int evaluations() {
        return evaluations;
    }

    @Override
    public boolean answer(double height) {
        boolean finite = Double.isFinite(height) && Vectors.allFinite(trialGradient);
        if (++evaluations == 1) {
            return finite && moveOn(height);
        }
        if (!finite || height < value + SUFFICIENT_RISE * step * slope) {
            tooLong = step;
        } else if (Vectors.dot(trialGradient, direction) > SUFFICIENT_FLATTENING * slope && trials < TRIALS / 2) {
            tooShort = step;
        } else {
            remember();
            calm = height - value < tolerance ? calm + 1 : 0;
            return moveOn(height);
        }
        if (++trials == TRIALS) {
            // The remembered curvature may be at fault, so try once without it.
            boolean remembered = pairs > 0;
            pairs = 0;
            return remembered && aim();
        }
        return reach(tooLong == Double.POSITIVE_INFINITY ? 4 * step : tooShort + (tooLong - tooShort) / 3);
    }

    private boolean moveOn(double height) {
        value = height;
        Vectors.copy(trial, best);
        Vectors.copy(trialGradient, bestGradient);
        return calm < CALM_STEPS && aim();
    }

    private void remember() {
        double curvature = 0;
        for (int i = 0; i < best.length; i++) {
            curvature += (trial[i] - best[i]) * (bestGradient[i] - trialGradient[i]);
        }
        if (curvature > 0) {
            int slot = pairs++ % MEMORY;
            for (int i = 0; i < best.length; i++) {
                moves[slot][i] = trial[i] - best[i];
                changes[slot][i] = bestGradient[i] - trialGradient[i];
            }
            curvatures[slot] = curvature;
        }
    }

    /** The two-loop recursion. */
    private boolean aim() {
        Vectors.copy(bestGradient, direction);
        int oldest = Math.max(0, pairs - MEMORY);
        for (int k = pairs - 1; k >= oldest; k--) {
            int slot = k % MEMORY;
            weights[slot] = Vectors.dot(moves[slot], direction) / curvatures[slot];
            Vectors.addTo(direction, -weights[slot], changes[slot]);
        }
        // With nothing remembered, the first step is short, so as not to leap out of a small basin.
        double gamma = pairs == 0
                ? FIRST_STEP / Math.sqrt(scaledSquare(bestGradient))
                : curvatures[(pairs - 1) % MEMORY] / scaledSquare(changes[(pairs - 1) % MEMORY]);
        for (int i = 0; i < direction.length; i++) {
            direction[i] *= gamma * variances[i];
        }
        for (int k = oldest; k < pairs; k++) {
            int slot = k % MEMORY;
            double weight = weights[slot] - Vectors.dot(changes[slot], direction) / curvatures[slot];
            Vectors.addTo(direction, weight, moves[slot]);
        }
        slope = Vectors.dot(bestGradient, direction);
        trials = 0;
        tooShort = 0;
        tooLong = Double.POSITIVE_INFINITY;
        // A rise below the rounding of the value cannot be seen.
        return slope > Math.ulp(value) && reach(1);
    }

    private double scaledSquare(double[] vector) {
        double sum = 0;
        for (int i = 0; i < vector.length; i++) {
            sum += variances[i] * vector[i] * vector[i];
        }
        return sum;
    }

    private boolean reach(double length) {
        step = length;
        for (int i = 0; i < trial.length; i++) {
            trial[i] = best[i] + step * direction[i];
        }
        return evaluations < mostEvaluations;
    }
}
