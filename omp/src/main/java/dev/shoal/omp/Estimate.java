package dev.shoal.omp;

import java.util.List;

/** A mean over replicates, with its Monte Carlo standard error. */
public record Estimate(double value, double mcse) {
    /**
     * The weighted mean over trials. They share their random numbers, so their errors are added as if they moved
     * together, which is the most that they can.
     */
    static Estimate pooled(List<Estimate> parts, List<Double> weights) {
        double value = 0;
        double mcse = 0;
        for (int i = 0; i < parts.size(); i++) {
            value += weights.get(i) * parts.get(i).value;
            mcse += weights.get(i) * parts.get(i).mcse;
        }
        return new Estimate(value, mcse);
    }
}
