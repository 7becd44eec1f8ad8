package dev.shoal.sampler.chain;

import dev.shoal.sampler.metric.Metric;

/** What warm-up learns and all chains share. */
public final class Tuning {
    public final Metric metric;

    /** In whitened coordinates: the step size, the proposal's scale, or for Gibbs one scale for each coordinate. */
    public final double[] scales;

    public final double targetAccept;

    public Tuning(Metric metric, double[] scales, double targetAccept) {
        this.metric = metric;
        this.scales = scales;
        this.targetAccept = targetAccept;
    }

    public Tuning withScales(double... values) {
        return new Tuning(metric, values, targetAccept);
    }

    public Tuning withMetric(Metric value) {
        return new Tuning(value, scales, targetAccept);
    }

    public Tuning withTargetAccept(double value) {
        return new Tuning(metric, scales, value);
    }
}
