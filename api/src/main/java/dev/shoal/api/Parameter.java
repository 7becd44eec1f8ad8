package dev.shoal.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.chains.Variables;
import dev.shoal.jobs.json.Json;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A value in a request's path, query or headers: how it is read, and how it is described. */
record Parameter<T>(String name, Place place, String description, ObjectNode schema, Function<Context, T> reader) {
    enum Place {
        PATH,
        QUERY,
        HEADER
    }

    /** The value in this request, or else a refusal that names the parameter. */
    T of(Context context) {
        return reader.apply(context);
    }

    static Parameter<String> path(String name, String description) {
        return new Parameter<>(name, Place.PATH, description, Schemas.type("string"), each -> each.pathParam(name));
    }

    static Parameter<Optional<String>> header(String name, String description) {
        return new Parameter<>(
                name,
                Place.HEADER,
                description,
                Schemas.type("string"),
                each -> Optional.ofNullable(each.header(name)));
    }

    private static <T> Parameter<T> query(
            String name, String description, ObjectNode schema, Function<List<String>, T> reader) {
        return new Parameter<>(name, Place.QUERY, description, schema, each -> reader.apply(each.queryParams(name)));
    }

    private static Parameter<Optional<String>> once(String name, String description, String type) {
        return query(name, description, Schemas.type(type), values -> {
            if (values.size() > 1) {
                throw Problems.of(HttpStatus.BAD_REQUEST, "The query gives " + name + " more than once.");
            }
            return values.stream().findFirst();
        });
    }

    static Parameter<Optional<String>> text(String name, String description) {
        return once(name, description, "string");
    }

    static Parameter<Optional<Integer>> whole(String name, String description) {
        return once(name, description, "integer")
                .map(given -> given.map(text -> {
                    if (!text.matches("-?\\d{1,9}")) {
                        throw Problems.at(name, "must be a whole number, not '" + text + "'.");
                    }
                    return Integer.valueOf(text);
                }));
    }

    static Parameter<Boolean> flag(String name, String description) {
        return once(name, description, "boolean").map(given -> {
            String text = given.orElse("false");
            if (!text.equals("true") && !text.equals("false")) {
                throw Problems.at(name, "must be true or false, not '" + text + "'.");
            }
            return text.equals("true");
        });
    }

    /** Names that are separated by commas, or given one by one. */
    static Parameter<List<String>> names(String name, String description) {
        return query(name, description, Schemas.type("string"), values -> Variables.split(String.join(",", values)));
    }

    /** Each value is NAME=VALUE. */
    static Parameter<Map<String, String>> pairs(String name, String description) {
        return query(name, description, Schemas.type("array").set("items", Schemas.type("string")), values -> {
            Map<String, String> pairs = new LinkedHashMap<>();
            for (String pair : values) {
                String[] parts = pair.split("=", 2);
                if (parts.length < 2 || pairs.put(parts[0], parts[1]) != null) {
                    throw Problems.at(
                            name, "must give each option once, as in set=acoustic_cv=0.2, not '" + pair + "'.");
                }
            }
            return pairs;
        });
    }

    /** The parameter with a value for when it is left out. */
    static <T> Parameter<T> byDefault(T usual, Parameter<Optional<T>> parameter) {
        return parameter.with("default", usual).map(given -> given.orElse(usual));
    }

    <R> Parameter<R> map(Function<T, R> check) {
        return new Parameter<>(name, place, description, schema, reader.andThen(check));
    }

    /** Adds a keyword of JSON Schema, such as "minimum", to the description. */
    Parameter<T> with(String keyword, Object value) {
        return new Parameter<>(name, place, description, schema.deepCopy().putPOJO(keyword, value), reader);
    }

    /** The first parameter of a name is a component, and any other of that name is spelt out. */
    ObjectNode describe(Schemas schemas) {
        ObjectNode described = Json.object()
                .put("name", name)
                .putPOJO("in", place)
                .put("required", place == Place.PATH)
                .put("description", description)
                .set("schema", schema);
        return schemas.isFree("parameters", name, described) ? schemas.share("parameters", name, described) : described;
    }
}
