package dev.shoal.jobs.kinds.retro;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.jobs.core.Kind;
import dev.shoal.jobs.core.ModelRequest;
import dev.shoal.jobs.core.Plan;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.json.JsonType;
import dev.shoal.jobs.json.Key;
import dev.shoal.jobs.source.CheckContext;
import dev.shoal.jobs.source.ProblemChoice;
import java.util.List;

/** Asks for a fit, and for one more with each of 1 to {@code peels} of the last years removed. */
public record RetroRequest(ProblemChoice problem, int peels) implements ModelRequest {
    public static final int USUAL_PEELS = 5;

    /** More than any stock's years allow, and so refused for that reason rather than for memory. */
    private static final int MOST_PEELS = 100;

    private static final Key<Integer> PEELS =
            new Key<>("peels", JsonType.INTEGER, "The most years to remove (default: " + USUAL_PEELS + ").");

    public static final Kind KIND = new Kind(
            "retro",
            "Refits with the last years removed, and gives Mohn's rho.",
            Key.concat(ProblemChoice.KEYS, PEELS),
            job -> new RetroRequest(ProblemChoice.read(job), job.get(PEELS, USUAL_PEELS)),
            List.of(Retrospective.class));

    @Override
    public Kind kind() {
        return KIND;
    }

    @Override
    public void write(ObjectNode job) {
        problem.write(job, false);
        job.put(PEELS.name(), peels);
    }

    @Override
    public boolean samples() {
        return true;
    }

    @Override
    public int problems() {
        return 1 + Math.max(0, Math.min(peels, MOST_PEELS));
    }

    @Override
    public Plan<Retrospective> plan(SamplerOptions sampler, CheckContext context) {
        problem.source().requireVariable(KIND.label());
        return RetroPlan.of(problem.build(problem.open(context), context), peels, sampler, context);
    }
}
