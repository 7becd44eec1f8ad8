package dev.shoal.sampler.chain;

import dev.shoal.autodiff.Elementary;
import dev.shoal.sampler.numerics.Vectors;
import java.util.Arrays;

/**
 * One chain's step size or proposal scales. In an adapting window each log scale follows a Robbins-Monro recursion
 * towards the target acceptance, and its mean over the window's second half is the chain's vote for the pooled
 * value.
 */
public final class ScaleTuner {
    /** A scale at most halves or doubles in one iteration. */
    private static final double LARGEST_MOVE = 0.7;

    private final double[] scales;
    private final double[] logScales;
    private final double[] sums;
    private final long[] counts;
    private final double target;
    private final IterationPlan plan;
    private long iteration;
    private double gain;

    ScaleTuner(Tuning tuning, IterationPlan plan) {
        scales = tuning.scales.clone();
        logScales = Arrays.stream(scales).map(Elementary::log).toArray();
        sums = new double[scales.length];
        counts = new long[scales.length];
        target = tuning.targetAccept;
        this.plan = plan;
    }

    public double scale(int index) {
        return scales[index];
    }

    void beginIteration() {
        if (plan.adapting()) {
            iteration++;
            // Near the target, acceptance falls by about 2 a (1 - a) for each unit of log scale.
            gain = 1 / (2 * target * (1 - target) * Math.sqrt(4.0 * iteration));
        }
    }

    public void observe(int index, double acceptance) {
        if (plan.adapting()) {
            logScales[index] += Vectors.clamp(gain * (acceptance - target), -LARGEST_MOVE, LARGEST_MOVE);
            scales[index] = Elementary.exp(logScales[index]);
            if (iteration > plan.iterations() / 2) {
                sums[index] += logScales[index];
                counts[index]++;
            }
        }
    }

    public double vote(int index) {
        return counts[index] > 0 ? Elementary.exp(sums[index] / counts[index]) : scales[index];
    }
}
