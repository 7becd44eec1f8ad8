package dev.shoal.jobs.kinds.projection;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.jobs.core.Kind;
import dev.shoal.jobs.core.Plan;
import dev.shoal.jobs.core.RunsRequest;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.json.JsonType;
import dev.shoal.jobs.json.Key;
import dev.shoal.jobs.source.CheckContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Asks for the value of a procedure's parameter at which a projection meets a risk.
 *
 * @param statistic which risk it is
 */
public record TuneRequest(ProjectionRequest projection, String parameter, double risk, String statistic)
        implements RunsRequest {
    private static final Key<String> PARAMETER =
            new Key<>("parameter", JsonType.TEXT, "The procedure's parameter to tune.", true);
    private static final Key<Double> RISK = new Key<>("risk", JsonType.NUMBER, "The risk to meet, such as 0.1.", true);
    private static final Key<String> STATISTIC =
            new Key<>("statistic", JsonType.TEXT, "Which statistic is that risk (default: risk).");

    public static final Kind KIND = new Kind(
            "tune",
            "Finds the value of a procedure's parameter that meets a risk.",
            Key.concat(ProjectionRequest.KIND.keys(), PARAMETER, RISK, STATISTIC),
            job -> new TuneRequest(
                    ProjectionRequest.read(job),
                    job.get(PARAMETER, ""),
                    job.get(RISK, Double.NaN),
                    job.get(STATISTIC, "risk")),
            List.of(Projection.class));

    @Override
    public Kind kind() {
        return KIND;
    }

    @Override
    public void write(ObjectNode job) {
        projection.write(job);
        job.put(PARAMETER.name(), parameter).put(RISK.name(), risk).put(STATISTIC.name(), statistic);
    }

    @Override
    public List<Run> runs() {
        return projection.runs();
    }

    @Override
    public TuneRequest withRuns(List<Run> placed) {
        return new TuneRequest(projection.withRuns(placed), parameter, risk, statistic);
    }

    @Override
    public String caption(@Nullable String model) {
        return ProcedureText.of(projection, this, model);
    }

    @Override
    public Plan<Projection> plan(SamplerOptions sampler, CheckContext context) {
        return ProjectionPlan.of(projection, this, sampler, context);
    }
}
