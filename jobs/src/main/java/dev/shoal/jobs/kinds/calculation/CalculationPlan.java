package dev.shoal.jobs.kinds.calculation;

import dev.shoal.jobs.core.Execution;
import dev.shoal.jobs.core.Plan;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.result.Warning;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.jobs.source.Stock;
import dev.shoal.model.Calculation;
import dev.shoal.model.CalculationResult;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs a calculation that needs no sampler. */
final class CalculationPlan extends Plan<Estimates> {
    private final Stock stock;
    private final Calculation.Prepared prepared;

    CalculationPlan(CalculationRequest resolved, SamplerOptions sampler, Stock stock, Calculation.Prepared prepared) {
        super(resolved, sampler, stock);
        this.stock = stock;
        this.prepared = prepared;
    }

    @Override
    public Estimates run(@Nullable RunFolder folder, Execution execution) {
        long seed = Objects.requireNonNull(job().sampler().seed());
        CalculationResult result = prepared.work().run(seed, execution::calculated);
        return new Estimates(
                stock.modelId(),
                job().scenario(),
                stock.description(),
                seed,
                result.warnings().stream()
                        .map(each -> new Warning(each.code(), each.message()))
                        .toList(),
                prepared.settings().options(),
                result.estimates(),
                result.bootstrap(),
                result.transfers().stream()
                        .map(each -> new Estimates.Transfer(
                                each.model(),
                                each.description(),
                                each.settings().options(),
                                each.settings().priors()))
                        .toList());
    }
}
