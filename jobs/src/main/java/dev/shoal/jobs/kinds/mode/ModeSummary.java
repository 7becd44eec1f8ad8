package dev.shoal.jobs.kinds.mode;

import dev.shoal.jobs.result.Headline;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.result.Warning;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The lowest minimum of a model's objective that the search found.
 *
 * @param nParameters how many parameters the AIC counts
 * @param rivals the objective at each other local minimum, ascending
 * @param atBound the estimated parameters that lie on a bound
 * @param priors the prior in force for each parameter
 * @param parameters the fixed ones too
 * @param standardErrors of the estimated parameters and the derived quantities; NaN where there is none
 */
public record ModeSummary(
        String model,
        @Nullable String scenario,
        String stock,
        boolean converged,
        List<Warning> warnings,
        double objective,
        double aic,
        int nParameters,
        double maxGradient,
        int starts,
        int startsAgreeing,
        List<Double> rivals,
        List<String> atBound,
        List<Headline> headlines,
        Map<String, String> options,
        Map<String, String> priors,
        Map<String, Double> components,
        Map<String, Double> parameters,
        Map<String, Double> derived,
        Map<String, Double> standardErrors)
        implements Result {

    /** A parameter, derived quantity or component, or one of objective, aic and n_parameters. */
    public Optional<Double> value(String name) {
        Map<String, Double> totals = Map.of("objective", objective, "aic", aic, "n_parameters", (double) nParameters);
        return Stream.of(parameters, derived, components, totals)
                .map(values -> values.get(name))
                .filter(Objects::nonNull)
                .findFirst();
    }
}
