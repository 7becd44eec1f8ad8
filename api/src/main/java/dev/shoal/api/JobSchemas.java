package dev.shoal.api;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.jobs.Extension;
import dev.shoal.jobs.JobDocument;
import dev.shoal.jobs.core.Kind;
import dev.shoal.jobs.json.JsonType;
import dev.shoal.jobs.json.Key;
import dev.shoal.jobs.kinds.Kinds;
import dev.shoal.jobs.kinds.compare.FitComparison;
import dev.shoal.jobs.kinds.compare.ModeComparison;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The schemas of jobs and of their results, from what each kind of job declares. */
final class JobSchemas {
    private static final List<Class<?>> COMPARISONS = List.of(FitComparison.class, ModeComparison.class);

    private JobSchemas() {}

    static List<String> kinds() {
        return Kinds.ALL.stream().map(Kind::label).toList();
    }

    /** One object with the keys of every kind. A key that most kinds lack names the kinds that have it. */
    static ObjectNode job(Schemas schemas) {
        Map<Key<?>, List<String>> owners = new LinkedHashMap<>();
        for (Kind kind : Kinds.ALL) {
            JobDocument.keys(kind)
                    .forEach(key -> owners.computeIfAbsent(key, each -> new ArrayList<>())
                            .add(kind.label()));
        }
        ObjectNode job = union(owners.entrySet().stream().map(entry -> {
            Key<?> key = entry.getKey();
            String only = entry.getValue().size() > kinds().size() / 2
                    ? ""
                    : " For " + String.join(" and ", entry.getValue()) + ".";
            JsonNode schema = key.type().schema().put("description", key.description() + only);
            shareTitled(schema, schemas);
            return Map.entry(key.name(), schema);
        }));
        job.put(
                "description",
                "A fit needs only `model`. Unknown keys are refused by name. `/v1/models/{id}` has each"
                        + " model's tables, options and priors.");
        return schemas.share("schemas", "Job", job);
    }

    /** Replaces each part of a schema that has a title with a reference to a component of that name. */
    private static void shareTitled(JsonNode schema, Schemas schemas) {
        schema.forEach(part -> shareTitled(part, schemas));
        if (schema instanceof ObjectNode part && part.path("title").isTextual()) {
            ObjectNode component = part.deepCopy().without("description");
            part.retain("description")
                    .setAll(schemas.share("schemas", component.get("title").asText(), component));
        }
    }

    /** The body that {@link Submission} reads. */
    static ObjectNode submission(Schemas schemas) {
        ObjectNode body = Route.content("A job, alone or with files.", Route.JSON, job(schemas));
        ObjectNode content = body.put("required", true).withObjectProperty("content");
        content.withObjectProperty(Route.JSON)
                .putObject("example")
                .put("model", "anchovy")
                .putObject("sampler")
                .put("seed", 1);
        ObjectNode multipart = content.putObject("multipart/form-data");
        multipart.withObject("/encoding/job").put("contentType", Route.JSON);
        ObjectNode parts = multipart.putObject("schema").put("type", "object");
        parts.put(
                "description",
                "Any other part is a CSV or xlsx file with the table of that name, of your own stock. A part named"
                        + " `tables.NAME` replaces one table of the bundled stock.");
        parts.putArray("required").add("job");
        parts.putObject("properties")
                .<ObjectNode>set("job", job(schemas))
                .<ObjectNode>set("data", file("A workbook with a sheet for each table, or a BUGS model's data file."))
                .<ObjectNode>set("source", file("A BUGS model."))
                .set("inits", file("The initial values of a BUGS model."));
        parts.set("additionalProperties", file("A table."));
        return body;
    }

    private static ObjectNode file(String description) {
        return Schemas.type("string").put("format", "binary").put("description", description);
    }

    /** The body of a request to resume. */
    static ObjectNode extension(Schemas schemas) {
        return Route.content(
                "A new stopping rule, under which the job's `max_seconds` does not hold.",
                Route.JSON,
                JsonType.object("Extension", Extension.KEYS).schema());
    }

    static ObjectNode result(Schemas schemas) {
        List<ObjectNode> choices = Kinds.ALL.stream()
                .flatMap(kind -> kind.results().stream())
                .map(type -> COMPARISONS.contains(type) ? comparison(schemas) : schemas.of(type))
                .distinct()
                .toList();
        String description = "The result of that kind of job. A number that is not finite is null.";
        return schemas.share("schemas", "Result", Schemas.anyOf(choices).put("description", description));
    }

    /** Clients know the comparisons of modes and of posteriors as one type, which requires what both have. */
    private static ObjectNode comparison(Schemas schemas) {
        ObjectNode ofModes = schemas.object(ModeComparison.class);
        ObjectNode either = union(Stream.of(ofModes, schemas.object(FitComparison.class))
                .flatMap(object -> object.path("properties").propertyStream()));
        either.put("description", "The modes or the posteriors of several scenarios.")
                .set("required", ofModes.get("required"));
        return schemas.share("schemas", "Comparison", either);
    }

    /** An object with these keys. A key that comes with several schemas may fit any of them. */
    private static ObjectNode union(Stream<Map.Entry<String, JsonNode>> keys) {
        ObjectNode union = Schemas.type("object").put("additionalProperties", false);
        keys.distinct()
                .collect(groupingBy(Map.Entry::getKey, LinkedHashMap::new, mapping(Map.Entry::getValue, toList())))
                .forEach((key, choices) -> union.withObjectProperty("properties")
                        .set(key, choices.size() == 1 ? choices.get(0) : Schemas.anyOf(choices)));
        return union;
    }
}
