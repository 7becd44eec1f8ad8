package dev.shoal.sampler.chain;

/** What one chain saw over one window or round, in whitened coordinates. */
public final class Trace {
    /** [draw][coordinate] */
    public final double[][] positions;

    /** [draw][coordinate], in the adapting windows of a sampler that has them; else empty. */
    public final double[][] gradients;

    /** [statistic][draw], beginning with the log density and the acceptance. */
    public final double[][] statistics;

    public long evaluations;
    public long divergences;
    public long depthHits;

    /** Over all iterations, kept or not. */
    public double acceptanceSum;

    public Trace(int draws, int dimension, int statistics, boolean withGradients) {
        positions = new double[draws][dimension];
        gradients = new double[withGradients ? draws : 0][dimension];
        this.statistics = new double[statistics][draws];
    }

    public double[] logDensities() {
        return statistics[0];
    }
}
