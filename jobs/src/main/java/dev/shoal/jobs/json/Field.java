package dev.shoal.jobs.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.data.Fault;
import dev.shoal.data.Faults;
import dev.shoal.data.InputException;
import dev.shoal.data.Names;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One value in a document that a user wrote. A value of the wrong type is noted as a fault, and read as absent.
 *
 * @param place such as "sampler.draws"; empty for the job itself
 * @param home the folder that paths are relative to; null if they are refused
 */
public record Field(
        JsonNode node,
        String place,
        Faults faults,
        @Nullable Path home) {
    private static final int QUOTED_LENGTH = 40;

    /** What a reader makes of a document, or else an {@link InputException} with all of its faults. */
    public static <T> T read(
            JsonNode document, String place, @Nullable Path home, Function<Field, @Nullable T> reader) {
        Field root = new Field(document, place, new Faults(), home);
        T value = root.attempt(() -> reader.apply(root));
        root.faults.throwIfAny();
        return Objects.requireNonNull(value);
    }

    public boolean isGiven() {
        return !node.isMissingNode() && !node.isNull();
    }

    public boolean has(Key<?> key) {
        return child(key.name()).isGiven();
    }

    public Field child(String name) {
        return new Field(node.path(name), place.isEmpty() ? name : place + "." + name, faults, home);
    }

    public <T> @Nullable T get(Key<T> key) {
        return child(key.name()).as(key.type());
    }

    public <T> T get(Key<T> key, T fallback) {
        return Objects.requireNonNullElse(get(key), fallback);
    }

    public <T> @Nullable T as(JsonType<T> type) {
        return isGiven() ? attempt(() -> type.reader().apply(this)) : null;
    }

    public Map<String, Field> members() {
        Map<String, Field> members = new LinkedHashMap<>();
        if (isGiven() && is(JsonNode::isObject, "a JSON object")) {
            node.fieldNames().forEachRemaining(name -> members.put(name, child(name)));
        }
        return members;
    }

    public List<Field> elements() {
        return IntStream.range(0, is(JsonNode::isArray, "an array") ? node.size() : 0)
                .mapToObj(i -> new Field(node.get(i), place + "[" + (i + 1) + "]", faults, home))
                .toList();
    }

    /** Refuses any key but the known ones. */
    public Field withOnly(List<String> known) {
        members().keySet().stream().filter(name -> !known.contains(name)).forEach(name -> refuseUnknown(name, known));
        return this;
    }

    public void refuseUnknown(String name, List<String> known) {
        child(name).fault("Unknown key '" + child(name).place + "'. " + Names.suggest(name, known));
    }

    /** Whether the value has the expected form. If not, that is a fault. */
    public boolean is(Predicate<JsonNode> form, String expected) {
        if (form.test(node)) {
            return true;
        }
        String text = node.toString();
        String quoted = text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text;
        fault((place.isEmpty() ? "A job" : place) + " must be " + expected + ", not " + quoted + ".");
        return false;
    }

    public void fault(String message) {
        faults.add(place.isEmpty() ? Fault.of(message) : Fault.at(place, message));
    }

    /** The file that the value names, or null after a fault. The cure is for a job that may name none. */
    public @Nullable Path path(String text, String cure) {
        try {
            if (home != null) {
                return home.resolve(text);
            }
            fault(place + " names a path, and the service reads no file for a job. " + cure);
        } catch (InvalidPathException e) {
            fault(place + " is no path: " + e.getReason() + ".");
        }
        return null;
    }

    /** What a step gives, or null once its faults have been noted. */
    public <T> @Nullable T attempt(Supplier<@Nullable T> step) {
        try {
            return step.get();
        } catch (InputException e) {
            e.faults().forEach(faults::add);
            return null;
        }
    }
}
