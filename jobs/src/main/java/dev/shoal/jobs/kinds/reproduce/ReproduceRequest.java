package dev.shoal.jobs.kinds.reproduce;

import dev.shoal.jobs.core.Kind;
import dev.shoal.jobs.core.ModelRequest;
import dev.shoal.jobs.core.Plan;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.source.CheckContext;
import dev.shoal.jobs.source.ProblemChoice;
import dev.shoal.model.BundledStock;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Asks for the published figures of one model, or of every model if that is null, computed afresh. */
public record ReproduceRequest(@Nullable String model) implements ModelRequest {
    public static final Kind KIND = new Kind(
            "reproduce",
            "Runs the papers as they are, so it takes no tables, scenario, options or priors.",
            List.of(ProblemChoice.MODEL),
            job -> new ReproduceRequest(job.get(ProblemChoice.MODEL)),
            List.of(Reproduction.class));

    @Override
    public Kind kind() {
        return KIND;
    }

    @Override
    public ProblemChoice problem() {
        return ProblemChoice.bundled(model, List.of());
    }

    /** A verdict should not change from one call to the next. */
    @Override
    public SamplerOptions seeded(SamplerOptions asked, CheckContext context) {
        return asked.orSeed(1);
    }

    @Override
    public Plan<Reproduction> plan(SamplerOptions sampler, CheckContext context) {
        return new ReproducePlan(this, sampler, analysis -> new BundledStock(analysis).published());
    }
}
