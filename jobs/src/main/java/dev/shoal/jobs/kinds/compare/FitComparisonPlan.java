package dev.shoal.jobs.kinds.compare;

import dev.shoal.jobs.checks.CrossValidation;
import dev.shoal.jobs.checks.Loo;
import dev.shoal.jobs.checks.LooRank;
import dev.shoal.jobs.checks.RunChecks;
import dev.shoal.jobs.core.Execution;
import dev.shoal.jobs.core.Plan;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.jobs.kinds.fit.FittedRun;
import dev.shoal.jobs.kinds.fit.Parts;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.jobs.source.Stock;
import dev.shoal.jobs.source.StockProblem;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Samples the posterior of each scenario, and ranks the scenarios by cross-validation. */
final class FitComparisonPlan extends Plan<FitComparison> {

    private final Stock stock;
    private final Map<String, Plan<FitSummary>> parts;

    FitComparisonPlan(CompareRequest resolved, SamplerOptions sampler, List<StockProblem> problems) {
        super(resolved, sampler, problems.get(0).stock());
        stock = problems.get(0).stock();
        parts = Parts.fits(problems, sampler);
    }

    @Override
    public Map<String, Plan<FitSummary>> parts() {
        return parts;
    }

    @Override
    public FitComparison run(@Nullable RunFolder target, Execution execution) throws IOException {
        RunFolder folder = Objects.requireNonNull(target);
        folder.begin(this);
        List<FitSummary> fits = Parts.run(parts, folder, execution);

        return new FitComparison(
                stock.modelId(),
                stock.description(),
                job().sampler().settings().seed(),
                fits.stream().allMatch(Result::converged),
                Parts.warnings(parts.keySet(), fits),
                fits,
                crossValidation(folder, execution));
    }

    private List<LooRank> crossValidation(RunFolder folder, Execution execution) throws IOException {
        Map<String, Loo> scenarios = new LinkedHashMap<>();
        for (String name : parts.keySet()) {
            execution.stopIfCancelled();

            FittedRun run = FittedRun.open(folder.scenario(name));
            CrossValidation.of(run.problem().display().dataSets(), RunChecks.sample(run))
                    .ifPresent(loo -> scenarios.put(name, loo));
        }
        return CrossValidation.rank(scenarios);
    }
}
