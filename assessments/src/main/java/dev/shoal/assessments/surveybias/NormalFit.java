package dev.shoal.assessments.surveybias;

import dev.shoal.model.parts.SampleSummary;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimplePointChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/** The normal curve that is closest, in integrated squared difference, to the density behind a sample. */
record NormalFit(double mean, double sd) {
    private static final double TOLERANCE = 1e-6;

    /** The middle 90% of a normal curve is so many sds wide. */
    private static final double SDS_IN_90_PERCENT = 3.29;

    private static final double SQRT_PI = Math.sqrt(Math.PI);

    /**
     * Searches over (mean, ln sd) in units of the start, which the quantiles give: a long tail can put the sample's own
     * mean and sd far from its bulk.
     *
     * @param heartbeat runs at each step of the search
     */
    static NormalFit of(double[] draws, SampleSummary sample, Runnable heartbeat) {
        NormalFit start = new NormalFit(sample.q50(), (sample.q95() - sample.q5()) / SDS_IN_90_PERCENT);
        double[] best = new SimplexOptimizer(new SimplePointChecker<>(TOLERANCE, TOLERANCE, 1000))
                .optimize(
                        MaxEval.unlimited(),
                        new ObjectiveFunction(step -> {
                            heartbeat.run();
                            return start.moved(step).distanceFrom(draws);
                        }),
                        GoalType.MINIMIZE,
                        new InitialGuess(new double[2]),
                        new NelderMeadSimplex(new double[] {-0.1, -0.1}))
                .getPoint();
        return start.moved(best);
    }

    private NormalFit moved(double[] step) {
        return new NormalFit(mean + sd * step[0], sd * StrictMath.exp(step[1]));
    }

    /** The integral of (curve - density)^2, less that of density^2, which no curve changes. */
    private double distanceFrom(double[] draws) {
        double kernels = 0;
        for (double x : draws) {
            double z = (x - mean) / sd;
            kernels += StrictMath.exp(-0.5 * z * z);
        }
        return (0.5 - Math.sqrt(2) * kernels / draws.length) / (SQRT_PI * sd);
    }
}
