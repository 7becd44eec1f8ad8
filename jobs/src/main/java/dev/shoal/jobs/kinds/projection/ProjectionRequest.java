package dev.shoal.jobs.kinds.projection;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.jobs.core.Kind;
import dev.shoal.jobs.core.Plan;
import dev.shoal.jobs.core.RunsRequest;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.json.Field;
import dev.shoal.jobs.json.JsonType;
import dev.shoal.jobs.json.Key;
import dev.shoal.jobs.source.CheckContext;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Asks for procedures to be run in closed loop on the draws of finished fits.
 *
 * @param scenarios which fits to take of a run that compares posteriors; empty for all
 * @param weights one for each fit; empty for equal ones
 * @param values the procedures' parameters and the projection's options, as text
 */
public record ProjectionRequest(
        List<Run> runs,
        List<String> scenarios,
        List<Double> weights,
        List<String> procedures,
        Map<String, String> values,
        int years,
        int replicates,
        boolean allowUnconverged)
        implements RunsRequest {
    public static final int USUAL_YEARS = 20;
    public static final int USUAL_REPLICATES = 10_000;

    public static final Key<List<Run>> RUNS = new Key<>(
            "runs",
            new JsonType<>(JsonType.TEXT.schema(), ProjectionRequest::run).array(),
            "The ids of fits that have succeeded, or in a job file their run folders.",
            true);
    private static final Key<List<String>> SCENARIOS =
            new Key<>("scenarios", JsonType.NAMES, "Which fits to project, of a comparison of posteriors.");
    private static final Key<List<Double>> WEIGHTS =
            new Key<>("weights", JsonType.NUMBER.array(), "One for each fit (default: equal).");
    private static final Key<List<String>> PROCEDURE =
            new Key<>("procedure", JsonType.NAMES, "The management procedures, by name.");
    private static final Key<Map<String, String>> PARAMETERS =
            new Key<>("parameters", JsonType.VALUES, "The procedures' parameters.");
    private static final Key<Map<String, String>> OPTIONS =
            new Key<>("options", JsonType.VALUES, "The projection's options, by name.");
    private static final Key<Integer> YEARS = new Key<>("years", JsonType.INTEGER, "How many years to project.");
    private static final Key<Integer> REPLICATES = new Key<>("replicates", JsonType.INTEGER, "Futures for each fit.");
    private static final Key<Boolean> ALLOW_UNCONVERGED =
            new Key<>("allow_unconverged", JsonType.FLAG, "Use a fit even if it has not converged.");

    public static final Kind KIND = new Kind(
            "project",
            "Runs management procedures in closed loop on the draws of fits.",
            List.of(RUNS, SCENARIOS, WEIGHTS, PROCEDURE, PARAMETERS, OPTIONS, YEARS, REPLICATES, ALLOW_UNCONVERGED),
            ProjectionRequest::read,
            List.of(Projection.class));

    public ProjectionRequest {
        runs = List.copyOf(runs);
        scenarios = List.copyOf(scenarios);
        weights = List.copyOf(weights);
        procedures = List.copyOf(procedures);
        values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    }

    static ProjectionRequest read(Field job) {
        Map<String, String> values = new LinkedHashMap<>(job.get(PARAMETERS, Map.of()));
        job.get(OPTIONS, Map.of()).forEach((name, value) -> {
            if (values.put(name, value) != null) {
                job.fault(name + " is in both parameters and options. Keep one.");
            }
        });
        return new ProjectionRequest(
                job.get(RUNS, List.of()),
                job.get(SCENARIOS, List.of()),
                job.get(WEIGHTS, List.of()),
                job.get(PROCEDURE, List.of()),
                values,
                job.get(YEARS, USUAL_YEARS),
                job.get(REPLICATES, USUAL_REPLICATES),
                job.get(ALLOW_UNCONVERGED, false));
    }

    private static @Nullable Run run(Field given) {
        boolean local = given.home() != null;
        if (!given.is(
                node -> node.isTextual() || (local && node.path("path").isTextual()),
                local ? "a run folder" : "one of this service's job ids")) {
            return null;
        }
        String path = given.node().path("path").asText(given.node().asText());
        return new Run(given.node().path("name").asText(path), local ? given.path(path, "") : null);
    }

    @Override
    public Kind kind() {
        return KIND;
    }

    @Override
    public void write(ObjectNode job) {
        for (Run run : runs) {
            job.withArrayProperty(RUNS.name())
                    .addObject()
                    .put("name", run.name())
                    .put("path", String.valueOf(run.path()));
        }
        scenarios.forEach(name -> job.withArrayProperty(SCENARIOS.name()).add(name));
        weights.forEach(weight -> job.withArrayProperty(WEIGHTS.name()).add(weight));
        procedures.forEach(job.putArray(PROCEDURE.name())::add);
        values.forEach(job.putObject(PARAMETERS.name())::put);
        job.put(YEARS.name(), years).put(REPLICATES.name(), replicates).put(ALLOW_UNCONVERGED.name(), allowUnconverged);
    }

    @Override
    public ProjectionRequest withRuns(List<Run> placed) {
        return new ProjectionRequest(
                placed, scenarios, weights, procedures, values, years, replicates, allowUnconverged);
    }

    @Override
    public String caption(@Nullable String model) {
        return ProcedureText.of(this, null, model);
    }

    @Override
    public Plan<Projection> plan(SamplerOptions sampler, CheckContext context) {
        return ProjectionPlan.of(this, null, sampler, context);
    }
}
