package dev.shoal.jobs.kinds.eval;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.jobs.core.Kind;
import dev.shoal.jobs.core.ModelRequest;
import dev.shoal.jobs.core.Plan;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.json.Field;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.json.JsonType;
import dev.shoal.jobs.json.Key;
import dev.shoal.jobs.source.CheckContext;
import dev.shoal.jobs.source.ProblemChoice;
import dev.shoal.jobs.source.Stock;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Asks for a model's values at given parameters. */
public record EvalRequest(ProblemChoice problem, Map<String, Double> at) implements ModelRequest {
    private static final Key<Map<String, Double>> AT =
            new Key<>("at", JsonType.NUMBER.byName(), "The value of every estimated parameter.");

    public static final Kind KIND = new Kind(
            "eval",
            "Evaluates a model at given parameters.",
            Key.concat(ProblemChoice.KEYS, AT),
            job -> new EvalRequest(ProblemChoice.read(job), job.get(AT, Map.of())),
            List.of(Evaluation.class));

    public EvalRequest {
        at = Collections.unmodifiableMap(new LinkedHashMap<>(at));
    }

    /** The parameters in a file that holds an object of name to value, or a whole result of mode or eval. */
    public static Map<String, Double> readPoint(Path file) {
        JsonNode document = Json.read(file);
        JsonNode values = document.path("parameters").isObject() ? document.get("parameters") : document;
        return Field.read(values, AT.name(), null, AT.type().reader());
    }

    @Override
    public Kind kind() {
        return KIND;
    }

    @Override
    public void write(ObjectNode job) {
        problem.write(job, false);
        at.forEach((name, value) -> job.withObjectProperty(AT.name()).put(name, value));
    }

    @Override
    public SamplerOptions seeded(SamplerOptions asked, CheckContext context) {
        asked.noticeOneThread(KIND, context);
        return ModelRequest.super.seeded(asked, context);
    }

    @Override
    public Plan<Evaluation> plan(SamplerOptions sampler, CheckContext context) {
        Stock stock = problem.source().open(problem, at.keySet(), context);
        stock.traits().checkEvaluation();
        return new EvalPlan(problem.build(stock, context), at, sampler);
    }
}
