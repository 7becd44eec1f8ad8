package dev.shoal.jobs.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.data.Fault;
import dev.shoal.data.Faults;
import dev.shoal.data.InputException;
import dev.shoal.data.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads one JSON object that a user wrote. A value of the wrong type is noted as a fault, and read as absent. */
public final class Fields {
    private static final int QUOTED_LENGTH = 40;

    private final JsonNode object;
    private final String path;
    private final Faults faults;

    /** The path is the object's place in the job, such as "sampler"; empty for the job itself. */
    public Fields(JsonNode object, String path, Faults faults) {
        this.object = object;
        this.path = path;
        this.faults = faults;
        if (!object.isObject() && !isAbsent(object)) {
            faults.add(complaint(path.isEmpty() ? "A job" : path, "a JSON object", object));
        }
    }

    /** Refuses any key but the known ones. */
    public Fields(JsonNode object, String path, List<String> known, Faults faults) {
        this(object, path, faults);
        keys().stream()
                .filter(key -> !known.contains(key))
                .forEach(key -> faults.add(
                        Fault.at(place(key), "Unknown key '" + place(key) + "'. " + Names.suggest(key, known))));
    }

    public List<String> keys() {
        return object.properties().stream().map(Map.Entry::getKey).toList();
    }

    public boolean has(String key) {
        return !isAbsent(get(key));
    }

    public JsonNode get(String key) {
        return object.path(key);
    }

    public String place(String key) {
        return path.isEmpty() ? key : path + "." + key;
    }

    public Fields child(String key) {
        return new Fields(get(key), place(key), faults);
    }

    public @Nullable String text(String key) {
        return is(key, JsonNode::isTextual, "text") ? get(key).asText() : null;
    }

    public <T> @Nullable T parsed(String key, Function<String, T> parser) {
        String text = text(key);
        List<T> value = new ArrayList<>();
        if (text != null) {
            try {
                value.add(parser.apply(text));
            } catch (InputException e) {
                e.faults().forEach(fault -> faults.add(Fault.at(place(key), fault.message())));
            }
        }
        return value.isEmpty() ? null : value.get(0);
    }

    public @Nullable Double number(String key) {
        return is(key, node -> node.isNumber() && Double.isFinite(node.asDouble()), "a number")
                ? get(key).asDouble()
                : null;
    }

    public @Nullable Long whole(String key) {
        return is(
                        key,
                        node -> node.canConvertToExactIntegral() && node.canConvertToLong(),
                        "a whole number of up to 18 digits")
                ? get(key).asLong()
                : null;
    }

    public @Nullable Integer integer(String key) {
        return is(
                        key,
                        node -> node.canConvertToExactIntegral() && node.canConvertToInt(),
                        "a whole number of up to 9 digits")
                ? get(key).asInt()
                : null;
    }

    public boolean flag(String key) {
        return is(key, JsonNode::isBoolean, "true or false") && get(key).asBoolean();
    }

    /** Whether the key has a value of the expected form. */
    public boolean is(String key, Predicate<JsonNode> form, String expected) {
        if (has(key) && !form.test(get(key))) {
            faults.add(Fault.at(place(key), complaint(place(key), expected, get(key))));
            return false;
        }
        return has(key);
    }

    /** What a step gives, or the fallback once its faults have been noted. */
    public <T> T attempt(Supplier<T> step, T fallback) {
        try {
            return step.get();
        } catch (InputException e) {
            e.faults().forEach(faults::add);
            return fallback;
        }
    }

    private static boolean isAbsent(JsonNode value) {
        return value.isMissingNode() || value.isNull();
    }

    private static String complaint(String place, String expected, JsonNode value) {
        String text = value.toString();
        String quoted = text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text;
        return place + " must be " + expected + ", not " + quoted + ".";
    }
}
