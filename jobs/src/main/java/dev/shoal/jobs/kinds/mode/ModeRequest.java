package dev.shoal.jobs.kinds.mode;

import dev.shoal.jobs.core.Kind;
import dev.shoal.jobs.core.ModelRequest;
import dev.shoal.jobs.core.Plan;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.kinds.fit.FitRequest;
import dev.shoal.jobs.source.CheckContext;
import dev.shoal.jobs.source.ProblemChoice;
import dev.shoal.jobs.source.Stock;
import java.util.List;

/** Asks for a posterior's mode. */
public record ModeRequest(ProblemChoice problem) implements ModelRequest {
    public static final Kind KIND = new Kind(
            "mode",
            "Finds a posterior's mode, with standard errors.",
            ProblemChoice.KEYS,
            job -> new ModeRequest(ProblemChoice.read(job)),
            List.of(ModeSummary.class));

    @Override
    public Kind kind() {
        return KIND;
    }

    @Override
    public FitRequest sampled() {
        return new FitRequest(problem);
    }

    @Override
    public Plan<ModeSummary> plan(SamplerOptions sampler, CheckContext context) {
        Stock stock = problem.open(context);
        stock.traits().checkSearch();
        return new ModePlan(problem.build(stock, context).requireStart(), sampler);
    }
}
