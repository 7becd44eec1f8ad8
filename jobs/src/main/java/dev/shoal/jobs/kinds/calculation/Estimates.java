package dev.shoal.jobs.kinds.calculation;

import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.result.Warning;
import dev.shoal.model.CalculationResult;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The result of a calculation that needs no sampler.
 *
 * @param bootstrap empty if nothing was resampled
 * @param transfers the options and priors that carry the result into a model
 */
public record Estimates(
        String model,
        @Nullable String scenario,
        String stock,
        long seed,
        List<Warning> warnings,
        Map<String, String> options,
        Map<String, Double> estimates,
        List<CalculationResult.Bootstrap> bootstrap,
        List<Transfer> transfers)
        implements Result {

    /** The options and priors are in the form that a job takes. */
    public record Transfer(String model, String description, Map<String, String> options, Map<String, String> priors) {}

    @Override
    public boolean converged() {
        return true;
    }
}
