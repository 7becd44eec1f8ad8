package dev.shoal.jobs.kinds.fit;

import dev.shoal.jobs.core.Kind;
import dev.shoal.jobs.core.ModelRequest;
import dev.shoal.jobs.core.Plan;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.source.CheckContext;
import dev.shoal.jobs.source.ProblemChoice;
import dev.shoal.jobs.source.Stock;
import java.util.List;

/** Asks for draws from a posterior. */
public record FitRequest(ProblemChoice problem) implements ModelRequest {
    public static final Kind KIND = new Kind(
            "fit",
            "Samples a posterior.",
            ProblemChoice.KEYS,
            job -> new FitRequest(ProblemChoice.read(job)),
            List.of(FitSummary.class));

    @Override
    public Kind kind() {
        return KIND;
    }

    @Override
    public boolean samples() {
        return true;
    }

    @Override
    public Plan<FitSummary> plan(SamplerOptions sampler, CheckContext context) {
        Stock stock = problem.open(context);
        stock.traits().checkSampling(sampler.settings().algorithm(), context);
        return new FitPlan(problem.build(stock, context).requireStart(), sampler);
    }
}
