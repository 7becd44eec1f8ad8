package dev.shoal.jobs.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;

/**
 * A key of a JSON object that users write. Reading, the refusal of other keys and the API's description all use it.
 *
 * @param description one or two short sentences
 */
public record Key<T>(String name, JsonType<T> type, String description, boolean required) {
    /** A key that may be left out. */
    public Key(String name, JsonType<T> type, String description) {
        this(name, type, description, false);
    }

    public static List<String> names(List<Key<?>> keys) {
        return keys.stream().map(Key::name).toList();
    }

    public static List<Key<?>> concat(List<Key<?>> first, Key<?>... more) {
        return Stream.concat(first.stream(), Stream.of(more)).toList();
    }

    public ObjectNode schema() {
        return type.schema().put("description", description);
    }
}
