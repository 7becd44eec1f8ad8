package dev.shoal.sampler;

/** What one chain saw over one leg, in whitened coordinates. */
final class Trace {
    /** [draw][coordinate] */
    final double[][] positions;

    /** [draw][coordinate], in the adapting legs of a sampler that has them; else empty. */
    final double[][] gradients;

    /** [statistic][draw], beginning with the log density and the acceptance. */
    final double[][] statistics;

    long evaluations;
    long divergences;
    long depthHits;

    /** Over all iterations, kept or not. */
    double acceptanceSum;

    Trace(int draws, int dimension, int statistics, boolean withGradients) {
        positions = new double[draws][dimension];
        gradients = new double[withGradients ? draws : 0][dimension];
        this.statistics = new double[statistics][draws];
    }

    double[] logDensities() {
        return statistics[0];
    }
}
