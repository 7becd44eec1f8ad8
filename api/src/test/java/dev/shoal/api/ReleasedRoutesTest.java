package dev.shoal.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.jobs.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every route, parameter, status, media type, JSON key and listed value that a release described is still described,
 * and every operation and component has the name that generated clients know.
 * {@link Contract} holds the service to that description.
 */
class ReleasedRoutesTest {
    /** A description as lines such as "get /v1/jobs 200 application/json.jobs[].state=queued", whatever its layout. */
    private static final class Promises {
        final Set<String> lines = new TreeSet<>();
        private final Deque<JsonNode> entered = new ArrayDeque<>();
        private final JsonNode description;

        Promises(JsonNode description) {
            this.description = description;
            description
                    .get("components")
                    .forEachEntry((section, components) ->
                            components.forEachEntry((name, component) -> addSchema(section + "/" + name, component)));
            description
                    .get("paths")
                    .forEachEntry((path, item) -> item.forEachEntry((method, operation) -> {
                        String route = method + " " + path;
                        lines.add(route + " is " + operation.get("operationId").asText());
                        lines.add(route + " needs " + operation.path("security"));
                        for (JsonNode each : operation.path("parameters")) {
                            JsonNode parameter = resolve(each);
                            addSchema(route + " ?" + parameter.get("name").asText(), parameter.path("schema"));
                        }
                        addBody(route + " request", operation.path("requestBody"));
                        operation
                                .path("responses")
                                .forEachEntry((status, reply) -> addBody(route + " " + status, reply));
                    }));
        }

        private JsonNode resolve(JsonNode node) {
            return node.has("$ref")
                    ? resolve(description.requiredAt(node.get("$ref").asText().substring(1)))
                    : node;
        }

        private void addBody(String place, JsonNode body) {
            lines.add(place);
            resolve(body).path("headers").fieldNames().forEachRemaining(header -> lines.add(place + " " + header));
            resolve(body)
                    .path("content")
                    .forEachEntry((type, media) -> addSchema(place + " " + type, media.path("schema")));
        }

        private void addSchema(String place, JsonNode named) {
            JsonNode schema = resolve(named);
            lines.add(place);
            // A schema may hold itself, as a section of a report does.
            if (entered.stream().anyMatch(outer -> outer == schema)) {
                return;
            }
            entered.push(schema);
            schema.path("enum").forEach(value -> lines.add(place + "=" + value.asText()));
            schema.path("properties").forEachEntry((key, value) -> addSchema(place + "." + key, value));
            if (schema.path("items").isObject()) {
                addSchema(place + "[]", schema.get("items"));
            }
            if (schema.path("additionalProperties").isObject()) {
                addSchema(place + ".*", schema.get("additionalProperties"));
            }
            for (String choice : List.of("oneOf", "anyOf", "allOf")) {
                schema.path(choice).forEach(option -> addSchema(place, option));
            }
            entered.pop();
        }
    }

    static List<Path> descriptions() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("../reference/releases"))) {
            return files.filter(file -> file.endsWith("openapi.json")).toList();
        }
    }

    @ParameterizedTest
    @MethodSource("descriptions")
    void nothingIsLost(Path released) {
        Set<String> promised = new Promises(Json.read(released)).lines;
        assertThat(promised).contains("get /v1/jobs 200 application/json.jobs[].state=queued");
        promised.removeAll(new Promises(Contract.DESCRIPTION).lines);
        assertThat(promised).as("what is no longer described").isEmpty();
    }
}
