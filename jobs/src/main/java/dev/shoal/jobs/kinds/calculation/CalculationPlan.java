package dev.shoal.jobs.kinds.calculation;

import dev.shoal.jobs.core.Execution;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.core.Plan;
import dev.shoal.jobs.result.Warning;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.jobs.source.ScenarioChoice;
import dev.shoal.jobs.source.Stock;
import dev.shoal.model.Calculation;
import dev.shoal.model.CalculationResult;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs a calculation that needs no sampler. */
public final class CalculationPlan extends Plan {
    private final Stock stock;
    private final @Nullable String scenario;
    private final Calculation.Prepared prepared;

    private CalculationPlan(Job job, Stock stock, @Nullable String scenario, Calculation.Prepared prepared) {
        super(
                job.resolved(stock, List.of(new ScenarioChoice(scenario, prepared.settings()))),
                stock.tables().all());
        this.stock = stock;
        this.scenario = scenario;
        this.prepared = prepared;
    }

    /** The job has its seed, and the stock is that of a {@link Calculation}. */
    public static CalculationPlan of(Job job, Stock stock, Consumer<String> notices) {
        ScenarioChoice variant = stock.scenarioOf(job);
        Calculation.Prepared prepared = ((Calculation) stock.analysis())
                .prepare(
                        stock.tables(),
                        stock.inherited(variant, notices),
                        Stock.given(variant, job.settings()),
                        notices);
        return new CalculationPlan(job, stock, variant.name(), prepared);
    }

    @Override
    public Estimates run(@Nullable RunFolder folder, Execution execution) {
        long seed = Objects.requireNonNull(job().sampler().seed());
        CalculationResult result = prepared.work().run(seed, execution::calculated);
        return new Estimates(
                stock.modelId(),
                scenario,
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
