package dev.shoal.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.therapi.runtimejavadoc.ClassJavadoc;
import com.github.therapi.runtimejavadoc.Comment;
import com.github.therapi.runtimejavadoc.RuntimeJavadoc;
import dev.shoal.jobs.catalogue.Catalogue;
import dev.shoal.jobs.catalogue.TableExtent;
import dev.shoal.jobs.core.Activity;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.json.OneOf;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.jobs.kinds.projection.ProcedureCatalogue;
import dev.shoal.queue.JobStatus;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The JSON Schemas of records as {@link Json} writes them, gathered as the components of an OpenAPI description. The
 * words come from each record's Javadoc, which the compiler stores beside its class.
 */
final class Schemas {
    /** Generated clients name their types after the components. Any record that is not here goes by its own name. */
    private static final Map<Class<?>, String> NAMES = Map.ofEntries(
            Map.entry(JobStatus.class, "Status"),
            Map.entry(Activity.class, "Progress"),
            Map.entry(JobRoutes.Page.class, "JobPage"),
            Map.entry(Problems.Document.class, "Problem"),
            Map.entry(Problems.Placed.class, "Fault"),
            Map.entry(PreviewRoute.Answer.class, "Preview"),
            Map.entry(TableExtent.Span.class, "Span"),
            Map.entry(FitSummary.Variable.class, "Variable"),
            Map.entry(Catalogue.class, "Models"),
            Map.entry(Catalogue.Details.class, "Model"),
            Map.entry(Catalogue.Tables.class, "Tables"),
            Map.entry(ProcedureCatalogue.class, "Procedures"),
            Map.entry(ProcedureCatalogue.Setting.class, "Setting"),
            Map.entry(Server.Health.class, "Health"));

    private static final Pattern LINK = Pattern.compile("\\{@link (?:[^\\s#]+ )?([^#}]+)}");
    private static final Pattern COMPONENT = Pattern.compile("(?:<code>|\\{@link \\S*#)(\\w+)[^<}]*(?:</code>|})");

    private final ObjectNode components;
    private final Map<Class<?>, ObjectNode> references = new HashMap<>();

    Schemas(ObjectNode components) {
        this.components = components;
    }

    static ObjectNode type(String name) {
        return Json.object().put("type", name);
    }

    static ObjectNode anyOf(List<? extends JsonNode> choices) {
        ObjectNode schema = Json.object();
        schema.putArray("anyOf").addAll(choices);
        return schema;
    }

    /** Whether no other component in a section, such as "schemas", has the name. */
    boolean isFree(String section, String name, ObjectNode component) {
        JsonNode earlier = components.path(section).get(name);
        return earlier == null || earlier.equals(component);
    }

    /** Stores a component, and returns a reference to it. */
    ObjectNode share(String section, String name, ObjectNode component) {
        if (!isFree(section, name, component)) {
            throw new IllegalStateException("Two different " + section + " are named " + name);
        }
        components.withObjectProperty(section).set(name, component);
        return Json.object().put("$ref", "#/components/" + section + "/" + name);
    }

    /** A record's schema is a reference to a component. */
    ObjectNode of(Type type) {
        if (type instanceof ParameterizedType generic && generic.getRawType() instanceof Class<?> raw) {
            Type[] arguments = generic.getActualTypeArguments();
            if (Iterable.class.isAssignableFrom(raw)) {
                return type("array").set("items", of(arguments[0]));
            } else if (Map.class.isAssignableFrom(raw)) {
                ObjectNode map = type("object").set("additionalProperties", of(arguments[1]));
                return arguments[0] == String.class && isReal(arguments[1])
                        ? share("schemas", "Numbers", map.put("description", "By name, such as `ssb[1995]`."))
                        : map;
            }
        } else if (type instanceof Class<?> named && named.isRecord()) {
            return reference(named);
        } else if (type instanceof Class<?> named && named.isEnum()) {
            return type("string").putPOJO("enum", List.of(named.getEnumConstants()));
        } else if (isReal(type)) {
            // A number that is not finite is written as null.
            return orNull(type("number"));
        } else if (type == int.class || type == long.class || type == Integer.class || type == Long.class) {
            return type("integer");
        } else if (type == boolean.class || type == Boolean.class) {
            return type("boolean");
        } else if (type == String.class) {
            return type("string");
        } else if (type == JsonNode.class) {
            return Json.object();
        }
        throw new IllegalArgumentException("There is no schema for " + type);
    }

    private static boolean isReal(Type type) {
        return type == double.class || type == Double.class || type == Number.class;
    }

    private static ObjectNode orNull(ObjectNode schema) {
        if (schema.has("$ref") || schema.has("enum")) {
            return anyOf(List.of(schema, type("null")));
        }
        if (schema.path("type").isTextual()) {
            schema.set("type", schema.arrayNode().add(schema.get("type")).add("null"));
        }
        return schema;
    }

    private ObjectNode reference(Class<?> type) {
        ObjectNode reference = references.get(type);
        if (reference == null) {
            Class<?> outer = type.getEnclosingClass();
            String name = NAMES.getOrDefault(type, (outer == null ? "" : outer.getSimpleName()) + type.getSimpleName());
            // It is shared before it is filled, since a record may hold its own type.
            ObjectNode schema = Json.object();
            reference = share("schemas", name, schema);
            references.put(type, reference);
            schema.setAll(object(type));
        }
        return reference.deepCopy();
    }

    /** A record's schema, spelt out. */
    ObjectNode object(Class<?> type) {
        ClassJavadoc javadoc = RuntimeJavadoc.getJavadoc(type);
        ObjectNode schema = type("object");
        describe(schema, javadoc.getComment(), "null");
        schema.put("additionalProperties", false);
        for (RecordComponent component : type.getRecordComponents()) {
            Method accessor = component.getAccessor();
            JsonProperty renamed = accessor.getAnnotation(JsonProperty.class);
            String key = renamed == null ? snakeCase(component.getName()) : renamed.value();
            boolean nullable = component.getAnnotatedType().isAnnotationPresent(Nullable.class);
            boolean optional = nullable && (omitsNull(accessor) || omitsNull(type));
            if (!optional) {
                schema.withArrayProperty("required").add(key);
            }
            ObjectNode value = nullable && !optional ? orNull(value(component)) : value(component);
            javadoc.getRecordComponents().stream()
                    .filter(tag -> tag.getName().equals(component.getName()))
                    .forEach(tag -> describe(value, tag.getComment(), optional ? "absent" : "null"));
            schema.withObjectProperty("properties").set(key, value);
        }
        return schema;
    }

    private ObjectNode value(RecordComponent component) {
        ObjectNode value = of(component.getGenericType());
        OneOf listed = component.getAnnotation(OneOf.class);
        if (listed != null) {
            value.putPOJO("enum", List.of(listed.value()));
        } else if (component.getDeclaringRecord() == JobStatus.class
                && component.getName().equals("kind")) {
            value.putPOJO("enum", JobSchemas.kinds());
        } else if (component.getType() == String.class && component.getName().endsWith("At")) {
            value.put("format", "date-time");
        }
        return value;
    }

    private static boolean omitsNull(AnnotatedElement element) {
        JsonInclude include = element.getAnnotation(JsonInclude.class);
        return include != null && include.value() == JsonInclude.Include.NON_NULL;
    }

    private static String snakeCase(String name) {
        return PropertyNamingStrategies.SnakeCaseStrategy.INSTANCE.translate(name);
    }

    /** Turns Javadoc into a sentence about JSON, where Java's null may be an absent key, and NaN is null. */
    private static void describe(ObjectNode schema, Comment comment, String forNull) {
        String text =
                LINK.matcher(comment.toString().strip().replaceAll("\\s+", " ")).replaceAll("$1");
        text = COMPONENT
                .matcher(text)
                .replaceAll(code -> "`" + snakeCase(code.group(1)) + "`")
                .replaceAll("\\bnull\\b", forNull)
                .replace("NaN", "`null`");
        if (!text.isEmpty()) {
            String stop = text.endsWith(".") ? "" : ".";
            schema.put("description", Character.toUpperCase(text.charAt(0)) + text.substring(1) + stop);
        }
    }
}
