package dev.shoal.jobs.checks;

import dev.shoal.jobs.result.Warning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How well a fit agrees with its data, and what the data have taught it.
 *
 * @param draws how many of the run's draws, evenly spaced, lie behind the fits to the data
 * @param warnings one for each thing that a check found, in plain words
 * @param dataSets the fit to each, with residuals and tests
 * @param unchecked the names of data that bear on the fit, but that none of these checks can judge
 * @param loo null if the model declares no index
 */
public record Checks(
        String model,
        @Nullable String scenario,
        String stock,
        long seed,
        int draws,
        List<Warning> warnings,
        List<DataFit> dataSets,
        List<String> unchecked,
        List<PriorCheck> parameters,
        @Nullable Loo loo) {}
