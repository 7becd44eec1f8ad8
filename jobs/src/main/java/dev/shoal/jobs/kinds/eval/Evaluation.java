package dev.shoal.jobs.kinds.eval;

import dev.shoal.jobs.result.Headline;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.result.Warning;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A model at given parameters.
 *
 * @param parameters the fixed ones too
 * @param gradient of the objective, by estimated parameter
 */
public record Evaluation(
        String model,
        @Nullable String scenario,
        String stock,
        List<Warning> warnings,
        double objective,
        List<Headline> headlines,
        Map<String, Double> components,
        Map<String, Double> parameters,
        Map<String, Double> gradient,
        Map<String, Double> derived)
        implements Result {

    @Override
    public boolean converged() {
        return true;
    }
}
