package dev.shoal.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Error;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.shoal.jobs.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Holds a reply to the OpenAPI description: its status, headers, media type and schema. */
final class Contract {
    static final ObjectNode DESCRIPTION = description();

    private static final SchemaRegistry REGISTRY =
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);
    private static final Map<JsonNode, Schema> SCHEMAS = new ConcurrentHashMap<>();

    private Contract() {}

    private static ObjectNode description() {
        try {
            return Documentation.description();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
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
        for (Map.Entry<String, JsonNode> path : DESCRIPTION.get("paths").properties()) {
            if (request.uri().getRawPath().matches(path.getKey().replaceAll("\\{\\w+}", "[^/]+"))) {
                return path.getValue().path(request.method().toLowerCase(Locale.ROOT));
            }
        }
        return DESCRIPTION.missingNode();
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
