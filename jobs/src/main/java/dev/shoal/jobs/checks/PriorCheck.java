package dev.shoal.jobs.checks;

import dev.shoal.jobs.result.Band;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One parameter's prior against its posterior.
 *
 * @param prior as a user would write it, or in words
 * @param priorKind "proper", "improper" or "hierarchical"
 * @param priorBand null if the prior is improper, or is hierarchical and the model does not say what it is
 * @param overlap the area that the two densities share, from 0 to 1; NaN without a prior band
 * @param informed false if the posterior is much the same as the prior; null where that cannot be told
 * @param conflict whether the posterior's median lies far out in a tail of the prior
 */
public record PriorCheck(
        String parameter,
        String prior,
        String priorKind,
        @Nullable Band priorBand,
        Band posterior,
        double overlap,
        @Nullable Boolean informed,
        boolean conflict,
        Densities densities) {

    /**
     * Both densities, as histograms over equal bins that span the posterior.
     *
     * @param x the middle of each bin
     * @param prior empty without a prior band
     */
    public record Densities(List<Double> x, List<Double> prior, List<Double> posterior) {}
}
