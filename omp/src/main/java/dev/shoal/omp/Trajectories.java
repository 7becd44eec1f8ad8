package dev.shoal.omp;

import java.util.List;
import java.util.Map;

/**
 * A candidate's futures, year by year.
 *
 * @param series biomass, depletion, limit and catch
 * @param probabilities for each year of the biomass, the chance of being below the threshold, and of each Kobe quadrant
 */
public record Trajectories(Map<String, Fan> series, Map<String, List<Double>> probabilities) {
    /**
     * One quantity's yearly quantiles.
     *
     * @param futures a few replicates, each over all years
     */
    public record Fan(
            String unit,
            List<Integer> year,
            List<Double> q5,
            List<Double> q25,
            List<Double> q50,
            List<Double> q75,
            List<Double> q95,
            List<List<Double>> futures) {}
}
