package dev.shoal.jobs.kinds.compare;

import dev.shoal.jobs.core.Execution;
import dev.shoal.jobs.core.Plan;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.kinds.fit.Parts;
import dev.shoal.jobs.kinds.mode.ModePlan;
import dev.shoal.jobs.kinds.mode.ModeSummary;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.jobs.source.Stock;
import dev.shoal.jobs.source.StockProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** Finds the mode of each scenario. */
final class ModeComparisonPlan extends Plan<ModeComparison> {

    private final Stock stock;
    private final Map<String, ModePlan> parts;

    ModeComparisonPlan(CompareRequest resolved, SamplerOptions sampler, List<StockProblem> problems) {
        super(resolved, sampler, problems.get(0).stock());
        stock = problems.get(0).stock();
        parts = Parts.of(problems, each -> new ModePlan(each, sampler));
    }

    @Override
    public Map<String, ModePlan> parts() {
        return parts;
    }

    /** All at once, since compiling a scenario's tapes keeps only one thread busy. */
    @Override
    public ModeComparison run(@Nullable RunFolder folder, Execution execution) {
        Execution quiet = execution.quiet();
        List<CompletableFuture<ModeSummary>> searches = parts.entrySet().stream()
                .map(part -> CompletableFuture.supplyAsync(
                        () -> found(folder, part.getKey())
                                .orElseGet(() -> part.getValue().run(null, quiet)),
                        execution.workers().pool()))
                .toList();
        List<ModeSummary> modes = new ArrayList<>();
        for (CompletableFuture<ModeSummary> search : searches) {
            execution.searched(modes.size(), parts.size());
            try {
                modes.add(search.join());
            } catch (CompletionException e) {
                throw e.getCause() instanceof RuntimeException cause ? cause : e;
            }
        }

        return new ModeComparison(
                stock.modelId(),
                stock.description(),
                modes.stream().allMatch(Result::converged),
                Parts.warnings(parts.keySet(), modes),
                modes);
    }

    /** The mode of a scenario that has been run as a job of its own. */
    private static Optional<ModeSummary> found(@Nullable RunFolder folder, String name) {
        return folder == null || !folder.scenarios().contains(name)
                ? Optional.empty()
                : folder.scenario(name).result(ModeSummary.class);
    }
}
