package dev.shoal.jobs.checks;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;

/**
 * Leave-one-out cross-validation over the index observations, by Pareto-smoothed importance sampling.
 *
 * @param elpd the expected log predictive density; higher is better
 * @param pLoo the effective number of parameters
 * @param looic -2 elpd
 * @param draws how many of the run's draws, evenly spaced, were used
 * @param paretoKLimit above which an observation's estimate cannot be trusted
 * @param unreliable how many observations are above it
 * @param approximate whether the model computes a variance or a catchability from the data that are left out
 */
public record Loo(
        double elpd,
        double elpdSe,
        double pLoo,
        double looic,
        int draws,
        @JsonProperty("pareto_k_limit") double paretoKLimit,
        int unreliable,
        boolean approximate,
        List<Point> points) {

    /** One observation. Its Pareto k is NaN if its likelihood is the same in every draw. */
    public record Point(String dataSet, String label, double observed, double elpd, double paretoK) {}
}
