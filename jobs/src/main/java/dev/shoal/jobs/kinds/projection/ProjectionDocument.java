package dev.shoal.jobs.kinds.projection;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.chains.Variables;
import dev.shoal.data.Faults;
import dev.shoal.jobs.JobDocument;
import dev.shoal.jobs.JobKind;
import dev.shoal.jobs.json.Fields;
import dev.shoal.jobs.kinds.projection.ProjectionRequest.Run;
import dev.shoal.jobs.kinds.projection.ProjectionRequest.Target;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The JSON of a job of kind project or tune. */
public final class ProjectionDocument {
    private static final List<String> KEYS = List.of(
            "kind",
            "runs",
            "scenarios",
            "weights",
            "procedure",
            "parameters",
            "options",
            "years",
            "replicates",
            "allow_unconverged",
            "seed",
            "sampler");
    private static final List<String> TUNING_KEYS = List.of("parameter", "risk", "statistic");

    private final Fields job;
    private final Faults faults;
    private final boolean tunes;

    /** The folder that paths are relative to; null if runs are the ids of jobs. */
    private final @Nullable Path home;

    public ProjectionDocument(Fields job, Faults faults, @Nullable Path home) {
        this.job = job;
        this.faults = faults;
        this.home = home;
        tunes = job.get("kind").asText().equals(JobKind.TUNE.label());
    }

    /** Whether a document is of one of these kinds. One that has runs and no kind is a projection. */
    public static boolean describes(JsonNode document) {
        String kind = document.path("kind").asText(document.has("runs") ? JobKind.PROJECT.label() : "");
        return kind.equals(JobKind.PROJECT.label()) || kind.equals(JobKind.TUNE.label());
    }

    public static List<String> keys() {
        return Stream.concat(KEYS.stream(), TUNING_KEYS.stream()).toList();
    }

    public ProjectionRequest read() {
        Map<String, String> values = JobDocument.texts(job.child("parameters"));
        JobDocument.texts(job.child("options")).forEach((name, value) -> {
            if (values.put(name, value) != null) {
                faults.add(name + " is in both parameters and options. Keep one.");
            }
        });
        List<Double> weights = job.is("weights", node -> isArrayOf(node, JsonNode::isNumber), "an array of numbers")
                ? job.get("weights").valueStream().map(JsonNode::asDouble).toList()
                : List.of();
        return new ProjectionRequest(
                runs(),
                names("scenarios"),
                weights,
                names("procedure"),
                values,
                Objects.requireNonNullElse(job.integer("years"), ProjectionRequest.YEARS),
                Objects.requireNonNullElse(job.integer("replicates"), ProjectionRequest.REPLICATES),
                job.flag("allow_unconverged"),
                target());
    }

    private static boolean isArrayOf(JsonNode node, Predicate<JsonNode> item) {
        return node.isArray() && node.valueStream().allMatch(item);
    }

    private List<String> names(String key) {
        if (!job.is(
                key, node -> node.isTextual() || isArrayOf(node, JsonNode::isTextual), "a name or an array of them")) {
            return List.of();
        }
        JsonNode given = job.get(key);
        return given.isTextual()
                ? Variables.split(given.asText())
                : given.valueStream().map(JsonNode::asText).toList();
    }

    private List<Run> runs() {
        Predicate<JsonNode> run =
                node -> node.isTextual() || (home != null && node.path("path").isTextual());
        if (!job.is(
                "runs", node -> isArrayOf(node, run), "an array of " + (home == null ? "job ids" : "run folders"))) {
            return List.of();
        }
        List<Run> runs = new ArrayList<>();
        for (JsonNode each : job.get("runs")) {
            String path = each.isTextual() ? each.asText() : each.get("path").asText();
            try {
                runs.add(new Run(each.path("name").asText(path), home == null ? null : home.resolve(path)));
            } catch (InvalidPathException e) {
                faults.add("runs[" + (runs.size() + 1) + "] is no path: " + e.getReason() + ".");
            }
        }
        return runs;
    }

    private @Nullable Target target() {
        if (!tunes) {
            TUNING_KEYS.stream()
                    .filter(job::has)
                    .forEach(key -> faults.add(key + " belongs to a job of kind tune, not project."));
            return null;
        }
        if (!job.has("parameter") || !job.has("risk")) {
            faults.add("A job of kind tune needs parameter, the name of the one to tune, and risk, such as 0.1.");
        }
        String parameter = job.text("parameter");
        Double risk = job.number("risk");
        String statistic = Objects.requireNonNullElse(job.text("statistic"), "risk");
        return parameter == null || risk == null ? null : new Target(parameter, risk, statistic);
    }

    public static void write(ProjectionRequest request, ObjectNode json) {
        for (Run run : request.runs()) {
            json.withArrayProperty("runs").addObject().put("name", run.name()).put("path", String.valueOf(run.path()));
        }
        request.scenarios().forEach(name -> json.withArrayProperty("scenarios").add(name));
        request.weights().forEach(weight -> json.withArrayProperty("weights").add(weight));
        request.procedures().forEach(json.putArray("procedure")::add);
        request.values().forEach(json.putObject("parameters")::put);
        json.put("years", request.years())
                .put("replicates", request.replicates())
                .put("allow_unconverged", request.allowUnconverged());
        Target target = request.target();
        if (target != null) {
            json.put("parameter", target.parameter()).put("risk", target.risk()).put("statistic", target.statistic());
        }
    }
}
