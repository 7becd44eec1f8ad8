package dev.shoal.api;

import static dev.shoal.api.Contract.DESCRIPTION;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.jobs.core.Kind;
import dev.shoal.jobs.export.Export;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.kinds.Kinds;
import dev.shoal.jobs.run.Version;
import dev.shoal.queue.QueueSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the description to the routes. The other tests hold each of their replies to it, through {@link Contract}. */
class OpenApiTest {
    private static TestService service;

    @BeforeAll
    static void start(@TempDir Path store) throws Exception {
        service = new TestService(ServerSettings.loopback(0), QueueSettings.local(store, 0));
    }

    @AfterAll
    static void stop() throws Exception {
        service.close();
    }

    /** By method and path. */
    private static Map<String, JsonNode> operations() {
        Map<String, JsonNode> operations = new LinkedHashMap<>();
        DESCRIPTION
                .get("paths")
                .forEachEntry((path, item) -> item.forEachEntry((method, operation) ->
                        operations.put(method.toUpperCase(Locale.ROOT) + " " + path, operation)));
        return operations;
    }

    private static List<JsonNode> query(JsonNode operation) {
        return operation
                .path("parameters")
                .valueStream()
                .map(Contract::resolve)
                .filter(parameter -> parameter.get("in").asText().equals("query"))
                .toList();
    }

    private static List<String> texts(JsonNode array) {
        return array.valueStream().map(JsonNode::asText).toList();
    }

    @Test
    void theDescriptionAndTheManualHaveTheRoutesThatTheServerHas() throws Exception {
        assertThat(operations().keySet()).containsExactlyInAnyOrderElementsOf(service.server.routes());
        assertThat(Files.readString(Path.of("../docs/http.md")))
                .contains(operations().keySet().stream()
                        .filter(route -> route.contains("/v1/"))
                        .map(route -> "`" + route + "`")
                        .toList());
        JsonNode served = service.get("/openapi.json").json();
        assertThat(served.get("openapi").asText()).startsWith("3.1");
        assertThat(served.at("/info/version").asText()).isEqualTo(Version.current());
        assertThat(served.findValuesAsText("$ref"))
                .allMatch(ref -> served.at(ref.substring(1)).isObject());
    }

    @Test
    void eachRouteTakesTheQueryParametersThatAreDescribedAndNoOthers() throws Exception {
        List<String> all = operations().values().stream()
                .flatMap(operation -> query(operation).stream())
                .map(parameter -> parameter.get("name").asText())
                .distinct()
                .toList();
        for (Map.Entry<String, JsonNode> operation : operations().entrySet()) {
            String[] route = operation.getKey().replace("{id}", "absent").split(" ");
            for (String name : route[1].startsWith("/v1/") ? all : List.<String>of()) {
                boolean described = query(operation.getValue()).stream()
                        .anyMatch(parameter -> parameter.get("name").asText().equals(name));
                Reply reply = service.send(route[0], route[1] + "?" + name + "=1", new byte[0]);
                assertThat(reply.text().contains("Unknown query parameter"))
                        .as("%s refuses %s", operation.getKey(), name)
                        .isEqualTo(!described);
            }
        }
    }

    @Test
    void theKindsFormatsAndKeysAreThoseThatAreTaken() throws Exception {
        JsonNode keys = DESCRIPTION.at("/components/schemas/Job/properties");
        assertThat(texts(keys.at("/kind/enum")))
                .containsExactlyInAnyOrderElementsOf(
                        Kinds.ALL.stream().map(Kind::label).toList());
        assertThat(texts(query(operations().get("GET /v1/jobs/{id}/draws"))
                        .get(0)
                        .at("/schema/enum")))
                .containsExactlyInAnyOrderElementsOf(Stream.of(Export.Format.values())
                        .map(Export.Format::label)
                        .toList());
        for (Map.Entry<String, JsonNode> key : keys.properties()) {
            String job = "{'" + key.getKey() + "': null, 'unknown': 1";
            String unknown = "Unknown key '" + key.getKey() + "'";
            assertThat(List.of(
                            service.submit(job + "}").text(),
                            service.submit(job + ", 'kind': 'tune'}").text()))
                    .anyMatch(refusal -> refusal.contains("'unknown'") && !refusal.contains(unknown));
        }
    }

    @Test
    void theContractNoticesAKeyThatIsMissingExtraOrOfAnotherType() throws Exception {
        ObjectNode status = (ObjectNode) service.submit(TestService.FIT).json();
        assertThat(Contract.faults("Status", status)).isEmpty();
        assertThat(Contract.faults("Status", status.deepCopy().without("state")))
                .hasSize(1);
        assertThat(Contract.faults("Status", status.deepCopy().put("colour", "red")))
                .hasSize(1);
        assertThat(Contract.faults("Status", status.deepCopy().put("converged", "no")))
                .hasSize(1);
    }

    @Test
    void eachVariableOfAPathIsDescribed() {
        operations()
                .forEach((route, operation) -> assertThat(operation
                                .path("parameters")
                                .valueStream()
                                .map(Contract::resolve)
                                .filter(parameter ->
                                        parameter.get("in").asText().equals("path"))
                                .map(parameter -> "{" + parameter.get("name").asText() + "}"))
                        .as(route)
                        .containsExactlyElementsOf(Stream.of(route.split("/"))
                                .filter(step -> step.startsWith("{"))
                                .toList()));
    }

    @Test
    void aKeyIsDescribedByItsJavadocInTheTermsOfJson() {
        JsonNode schemas = DESCRIPTION.at("/components/schemas");
        assertThat(schemas.at("/Progress/properties/rhat/description").asText())
                .as("words from the compiler's annotation processor")
                .isEqualTo("The worst at the last check; `null` before the first.");
        assertThat(schemas.at("/Status/properties/resume/description").asText())
                .endsWith("; absent where it cannot work.");
        assertThat(schemas.at("/RetrospectiveQuantity/properties/quantity/description")
                        .asText())
                .contains("`mohn_rho`");
        assertThat(schemas.findValuesAsText("description")).noneMatch(text -> text.matches(".*(NaN|\\{@|<code>).*"));
    }

    @Test
    void aJobMayPickFromItsTablesAndLeaveItsScenarioUnnamed() throws Exception {
        String picks = "{'tables': {'index': {'where': {'fleet': ['a', 2]}, 'rename': {'Yr': 'year'}}}}";
        assertThat(jobFaults(picks)).isEmpty();
        assertThat(jobFaults(picks.replace("'year'", "1"))).isNotEmpty();
        assertThat(jobFaults(picks.replace("where", "when"))).isNotEmpty();
        String unnamed = service.submit("{" + TestService.MODEL + ", 'scenario': {'options': {}}}")
                .accepted();
        assertThat(service.get(unnamed + "/job")
                        .json()
                        .requiredAt("/scenario/name")
                        .isNull())
                .isTrue();
    }

    private static List<?> jobFaults(String job) {
        return Contract.faults(
                "Job", Json.parse("The job", job.replace('\'', '"').getBytes(UTF_8)));
    }

    @Test
    void modelsAndProceduresAreListed() throws Exception {
        assertThat(service.get("/health").json().get("status").asText()).isEqualTo("ok");
        List<String> models = service.get("/v1/models").json().findValuesAsText("id");
        assertThat(models).contains("anchovy", "survey-bias");
        for (String model : models) {
            assertThat(service.get("/v1/models/" + model).json().get("id").asText())
                    .isEqualTo(model);
            assertThat(service.get("/v1/models/" + model + "/tables").json().get("tables"))
                    .isNotEmpty()
                    .allMatch(csv -> csv.asText().lines().count() > 1);
        }
        assertThat(service.get("/v1/procedures").json().get("procedures").findValuesAsText("name"))
                .contains("constant-catch");
    }

    @Test
    void theViewerComesFromTheServiceAlone() throws Exception {
        Reply page = service.get("/docs").expect(200);
        assertThat(page.headers().allValues("Content-Security-Policy"))
                .singleElement()
                .asString()
                .contains("default-src 'none'", "script-src 'self';");
        List<String> files = Pattern.compile("(?:src|href)=\"(?!data:)([^\"]+)\"")
                .matcher(page.text())
                .results()
                .map(match -> match.group(1))
                .toList();
        assertThat(files).hasSize(3).allMatch(file -> file.startsWith("/docs/"));
        for (String file : files) {
            assertThat(service.get(file).expect(200).text()).containsIgnoringCase("swagger");
        }
    }
}
