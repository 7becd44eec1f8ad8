package dev.shoal.sampler;

/** What warm-up learns and all chains share. */
final class Tuning {
    final Metric metric;

    /** In whitened coordinates: the step size, the proposal's scale, or for Gibbs one scale for each coordinate. */
    final double[] scales;

    final double targetAccept;

    Tuning(Metric metric, double[] scales, double targetAccept) {
        this.metric = metric;
        this.scales = scales;
        this.targetAccept = targetAccept;
    }

    Tuning withScales(double... values) {
        return new Tuning(metric, values, targetAccept);
    }

    Tuning withMetric(Metric value) {
        return new Tuning(value, scales, targetAccept);
    }

    Tuning withTargetAccept(double value) {
        return new Tuning(metric, scales, value);
    }
}
