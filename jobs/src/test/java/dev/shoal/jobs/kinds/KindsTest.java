package dev.shoal.jobs.kinds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.data.Fault;
import dev.shoal.data.InputException;
import dev.shoal.jobs.JobDocument;
import dev.shoal.jobs.core.Kind;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.json.Key;
import dev.shoal.jobs.kinds.projection.TuneRequest;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds for every kind of job, through the keys that it declares. */
class KindsTest {
    static List<Kind> kinds() {
        return Kinds.ALL;
    }

    /** The least job of a kind that can be read, with one key more. */
    private static ObjectNode job(Kind kind, String key, String value) {
        Map<String, String> needed = Map.of("runs", "[\"a\"]", "parameter", "\"catch\"", "risk", "0.1");
        ObjectNode job = Json.object().put("kind", kind.label());
        kind.keys().stream()
                .filter(Key::required)
                .forEach(each -> job.set(each.name(), parse(needed.get(each.name()))));
        return job.set(key, parse(value));
    }

    private static JsonNode parse(String json) {
        return Json.parse("The value", json.getBytes(StandardCharsets.UTF_8));
    }

    private static List<String> keysOfOthers(Kind kind) {
        return Kinds.ALL.stream()
                .flatMap(other -> Key.names(other.keys()).stream())
                .filter(name -> !Key.names(kind.keys()).contains(name))
                .distinct()
                .toList();
    }

    private static void assertRefusedAt(ObjectNode job, String key) {
        assertThatThrownBy(() -> JobDocument.read(job), "%s", job)
                .isInstanceOfSatisfying(
                        InputException.class,
                        e -> assertThat(e.faults()).extracting(Fault::field).contains(key))
                .hasMessageContaining(key);
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void aKeyOfAnotherKindIsRefusedByName(Kind kind) {
        assertThat(keysOfOthers(kind)).isNotEmpty().allSatisfy(key -> assertRefusedAt(job(kind, key, "3"), key));
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void aKeyOfAnotherKindThatAsksForNothingIsPassedOver(Kind kind) {
        for (String key : keysOfOthers(kind)) {
            for (String nothing : List.of("null", "false", "{}")) {
                assertThat(JobDocument.read(job(kind, key, nothing)).kind()).isEqualTo(kind.label());
            }
        }
    }

    /** A key that was declared and never read would take any value. */
    @ParameterizedTest
    @MethodSource("kinds")
    void everyDeclaredKeyIsRead(Kind kind) {
        for (Key<?> key : JobDocument.keys(kind)) {
            String wrong = key.schema().path("type").asText().equals("boolean") ? "3" : "true";
            assertRefusedAt(job(kind, key.name(), wrong), key.name());
        }
    }

    @Test
    void aRequiredKeyIsAskedFor() {
        for (String key : List.of("runs", "parameter", "risk")) {
            assertRefusedAt(job(TuneRequest.KIND, key, "null"), key);
        }
    }
}
