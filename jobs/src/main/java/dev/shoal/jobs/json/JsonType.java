package dev.shoal.jobs.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.chains.Variables;
import dev.shoal.data.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A type of value in a user's document.
 *
 * @param schema its JSON Schema, which leaves out the paths that only a job file may name
 * @param reader of a value that is given; it notes a fault and returns null if the value is not of this type
 */
public record JsonType<T>(ObjectNode schema, Function<Field, @Nullable T> reader) {
    public static final JsonType<String> TEXT = of("string", "text", JsonNode::isTextual, JsonNode::asText);
    public static final JsonType<Boolean> FLAG =
            of("boolean", "true or false", JsonNode::isBoolean, JsonNode::asBoolean);
    public static final JsonType<Double> NUMBER =
            of("number", "a number", node -> node.isNumber() && Double.isFinite(node.asDouble()), JsonNode::asDouble);
    public static final JsonType<Integer> INTEGER = of(
            "integer",
            "a whole number of up to 9 digits",
            node -> node.canConvertToExactIntegral() && node.canConvertToInt(),
            JsonNode::asInt);
    public static final JsonType<Long> LONG = of(
            "integer",
            "a whole number of up to 18 digits",
            node -> node.canConvertToExactIntegral() && node.canConvertToLong(),
            JsonNode::asLong);
    public static final JsonType<JsonNode> OBJECT = of("object", "a JSON object", JsonNode::isObject, node -> node);

    /** An array of names, or one text with commas between them. */
    public static final JsonType<List<String>> NAMES = anyOf(
            field -> field.node().isTextual()
                    ? Variables.split(field.node().asText())
                    : field.is(JsonNode::isArray, "a name or an array of them") ? field.as(TEXT.array()) : null,
            TEXT,
            TEXT.array());

    /** An object of values of any simple type, each read as the text that a flag would give. */
    public static final JsonType<Map<String, String>> VALUES = new JsonType<>(simpleValues(), field -> {
        Map<String, String> texts = new LinkedHashMap<>();
        field.members().forEach((name, value) -> {
            JsonNode node = value.node();
            if (node.isNull() || value.is(each -> !each.isObject(), "a number, text, true, false or an array")) {
                texts.put(name, node.isNull() ? "none" : node.isArray() ? node.toString() : node.asText());
            }
        });
        return texts;
    });

    /** A copy, which the caller may change. */
    @Override
    public ObjectNode schema() {
        return schema.deepCopy();
    }

    /** A value of one form, which {@code expected} puts in words for the fault of a value that lacks it. */
    public static <T> JsonType<T> of(
            String type, String expected, Predicate<JsonNode> form, Function<JsonNode, T> value) {
        return new JsonType<>(typed(type), field -> field.is(form, expected) ? value.apply(field.node()) : null);
    }

    /** One of some values, by its label. A fault calls the value {@code what}. */
    public static <T> JsonType<T> choice(List<T> values, Function<T, String> label, String what) {
        ObjectNode schema = typed("string");
        values.stream().map(label).forEach(schema.putArray("enum")::add);
        return new JsonType<>(schema, field -> {
            String text = field.as(TEXT);
            try {
                return text == null ? null : Labels.find(values, label, text, what);
            } catch (InputException e) {
                field.fault(String.valueOf(e.getMessage()));
                return null;
            }
        });
    }

    /** An object that has no keys but these. */
    public static JsonType<Field> object(String title, List<Key<?>> keys) {
        ObjectNode schema = typed("object").put("title", title).put("additionalProperties", false);
        keys.forEach(key -> schema.withObjectProperty("properties").set(key.name(), key.schema()));
        keys.stream()
                .filter(Key::required)
                .forEach(key -> schema.withArrayProperty("required").add(key.name()));
        return new JsonType<>(schema, field -> field.withOnly(Key.names(keys)));
    }

    /** A value of several forms, which the reader tells apart. */
    public static <T> JsonType<T> anyOf(Function<Field, @Nullable T> reader, JsonType<?>... forms) {
        ObjectNode schema = Json.object();
        Stream.of(forms).map(JsonType::schema).forEach(schema.putArray("anyOf")::add);
        return new JsonType<>(schema, reader);
    }

    /** The same type under a name of its own in the API's description. */
    public JsonType<T> titled(String title) {
        return new JsonType<>(schema().put("title", title), reader);
    }

    /** The same type with more said in its schema, such as the "items" of an array. */
    public JsonType<T> with(String keyword, Object value) {
        return new JsonType<>(schema().setAll(Json.tree(Map.of(keyword, value))), reader);
    }

    /** An array of values of this type. */
    public JsonType<List<T>> array() {
        return new JsonType<>(typed("array").set("items", schema()), field -> {
            List<T> values = new ArrayList<>();
            field.elements()
                    .forEach(each -> Optional.ofNullable(reader.apply(each)).ifPresent(values::add));
            return values;
        });
    }

    /** An object of names to values of this type. */
    public JsonType<Map<String, T>> byName() {
        return new JsonType<>(typed("object").set("additionalProperties", schema()), field -> {
            Map<String, T> values = new LinkedHashMap<>();
            field.members()
                    .forEach((name, each) ->
                            Optional.ofNullable(each.as(this)).ifPresent(value -> values.put(name, value)));
            return values;
        });
    }

    private static ObjectNode typed(String type) {
        return Json.object().put("type", type);
    }

    private static ObjectNode simpleValues() {
        ObjectNode schema = typed("object");
        ArrayNode types = schema.putObject("additionalProperties").putArray("type");
        List.of("string", "number", "boolean", "array", "null").forEach(types::add);
        return schema;
    }
}
