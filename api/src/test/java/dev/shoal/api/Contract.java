package dev.shoal.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Error;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.shoal.jobs.files.Disk;
import dev.shoal.jobs.json.Json;
import dev.shoal.queue.QueueSettings;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Holds a reply to the OpenAPI description: its status, headers, media type and schema. */
final class Contract {
    static final JsonNode DESCRIPTION = description();

    private static final SchemaRegistry REGISTRY =
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);
    private static final Map<JsonNode, Schema> SCHEMAS = new ConcurrentHashMap<>();

    private Contract() {}

    /** As a client gets it. */
    private static JsonNode description() {
        try {
            Path store = Files.createTempDirectory("shoal-description");
            try (TestService service = new TestService(ServerSettings.loopback(0), QueueSettings.local(store, 0))) {
                return Json.parse(
                        "The description",
                        service.stream("/openapi.json", BodyHandlers.ofByteArray())
                                .body());
            } finally {
                Disk.empty(store);
                Files.delete(store);
            }
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    static void check(HttpRequest request, Reply reply) {
        String what = request.method() + " " + request.uri().getPath() + " gave " + reply.status();
        JsonNode operation = operation(request);
        if (operation.isMissingNode()) {
            assertThat(reply.status()).as("%s, but is not described", what).isIn(401, 403, 404, 405);
            assertThat(faults("Problem", reply.json())).isEmpty();
            return;
        }
        JsonNode response = resolve(operation.path("responses").path(String.valueOf(reply.status())));
        assertThat(response.isObject())
                .as("%s, a status that is described: %s", what, reply)
                .isTrue();
        response.path("headers")
                .forEachEntry((name, header) -> assertThat(reply.header(name))
                        .as("%s with %s", what, name)
                        .isNotEmpty());
        if (!response.has("content")) {
            assertThat(reply.bytes()).as(what).isEmpty();
            return;
        }
        JsonNode content =
                response.get("content").path(reply.header("Content-Type").split(";")[0]);
        assertThat(content.isObject())
                .as("%s as %s", what, reply.header("Content-Type"))
                .isTrue();
        if (content.has("schema") && reply.header("Content-Encoding").isEmpty()) {
            assertThat(faults(content.get("schema"), reply.json())).as(what).isEmpty();
        }
    }

    private static JsonNode operation(HttpRequest request) {
        String asked = request.uri().getRawPath();
        JsonNode paths = DESCRIPTION.get("paths");
        // As OpenAPI has it, a path with no variable is matched first.
        String described = paths.propertyStream()
                .map(Map.Entry::getKey)
                .filter(path -> !paths.has(asked) && asked.matches(path.replaceAll("\\{\\w+}", "[^/]+")))
                .findFirst()
                .orElse(asked);
        return paths.path(described).path(request.method().toLowerCase(Locale.ROOT));
    }

    static JsonNode resolve(JsonNode node) {
        return node.has("$ref")
                ? DESCRIPTION.requiredAt(node.get("$ref").asText().substring(1))
                : node;
    }

    /** How a document departs from the schema of that name. */
    static List<Error> faults(String schema, JsonNode document) {
        return faults(Json.object().put("$ref", "#/components/schemas/" + schema), document);
    }

    private static List<Error> faults(JsonNode schema, JsonNode document) {
        return SCHEMAS.computeIfAbsent(schema, each -> {
                    ObjectNode whole = each.deepCopy();
                    whole.set("$defs", DESCRIPTION.at("/components/schemas"));
                    return REGISTRY.getSchema(whole.toString().replace("#/components/schemas/", "#/$defs/"));
                })
                .validate(document);
    }
}
