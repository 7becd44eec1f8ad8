package dev.shoal.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.data.Names;
import dev.shoal.jobs.json.Json;
import dev.shoal.queue.JobStatus;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a route takes and gives. The check of its query and its OpenAPI operation both come from here. */
final class Route implements Handler {
    static final String JSON = "application/json";

    final HandlerType method;
    final String path;
    final String tag;

    private final Handler handler;
    private final ObjectNode heading = Json.object();
    private final List<Parameter<?>> parameters = new ArrayList<>();
    private final Map<Integer, Function<Schemas, ObjectNode>> responses = new TreeMap<>();
    private @Nullable Function<Schemas, ObjectNode> body;

    Route(HandlerType method, String path, String tag, Handler handler) {
        this.method = method;
        this.path = path;
        this.tag = tag;
        this.handler = handler;
        heading.putArray("tags").add(tag);
        refuses(Refusal.FORBIDDEN);
        if (checksQuery()) {
            refuses(Refusal.BAD_REQUEST);
        }
        if (path.startsWith(Access.JOBS)) {
            refuses(Refusal.UNAUTHORIZED, Refusal.FAILURE, Refusal.UNAVAILABLE);
        } else {
            heading.putArray("security");
        }
    }

    /** Browsers and monitors add queries of their own to the other routes. */
    private boolean checksQuery() {
        return path.startsWith("/v1/");
    }

    /** The operation's id names a method of a generated client, so it never changes. */
    Route named(String operationId, String summary) {
        heading.put("operationId", operationId).put("summary", summary);
        return this;
    }

    Route explained(String description) {
        heading.put("description", description);
        return this;
    }

    Route takes(Parameter<?>... taken) {
        for (Parameter<?> parameter : taken) {
            parameters.add(parameter);
            refuses(
                    switch (parameter.place()) {
                        case PATH -> Refusal.NOT_FOUND;
                        case QUERY -> Refusal.BAD_INPUT;
                        case HEADER -> Refusal.BAD_REQUEST;
                    });
        }
        return this;
    }

    /** The route reads a body through {@link Bodies}. The function makes OpenAPI's Request Body Object. */
    Route takesBody(Function<Schemas, ObjectNode> description) {
        body = description;
        return refuses(Refusal.TOO_SLOW, Refusal.TOO_LARGE, Refusal.ENCODED, Refusal.BAD_INPUT, Refusal.BUSY);
    }

    /** For the refusals that do not follow from the path, the parameters and the body. */
    Route refuses(Refusal... refusals) {
        for (Refusal refusal : refusals) {
            responses.put(refusal.status, refusal::describe);
        }
        return this;
    }

    /** A reply that is this record, as JSON. */
    Route gives(int status, String description, Class<? extends Record> type) {
        return gives(status, description, schemas -> schemas.of(type));
    }

    Route gives(int status, String description, Function<Schemas, ObjectNode> schema) {
        responses.put(status, schemas -> content(description, JSON, schema.apply(schemas)));
        return this;
    }

    /** The reply of a route that queues a job: 202, with the job's status and its address. */
    Route queues(String description) {
        responses.put(HttpStatus.ACCEPTED.getCode(), schemas -> {
            ObjectNode response = content(description, JSON, schemas.of(JobStatus.class));
            addHeader(response, "Location", "string", "The address of the job's status.");
            return response;
        });
        return this;
    }

    /** A reply whose keys are not described. With no media type, the reply has no content. */
    Route gives(int status, String description, String... mediaTypes) {
        ObjectNode response = Json.object().put("description", description);
        for (String type : mediaTypes) {
            ObjectNode media = response.withObjectProperty("content").putObject(type);
            if (type.equals(JSON)) {
                media.set("schema", Schemas.type("object"));
            }
        }
        responses.put(status, schemas -> response);
        return this;
    }

    /** A response or a request body of one media type. */
    static ObjectNode content(String description, String mediaType, ObjectNode schema) {
        ObjectNode response = Json.object().put("description", description);
        response.putObject("content").putObject(mediaType).set("schema", schema);
        return response;
    }

    static void addHeader(ObjectNode response, String name, String type, String description) {
        response.withObjectProperty("headers")
                .putObject(name)
                .put("required", true)
                .put("description", description)
                .set("schema", Schemas.type(type));
    }

    @Override
    public void handle(Context context) throws Exception {
        if (checksQuery()) {
            context.queryParamMap().forEach(this::check);
        }
        handler.handle(context);
    }

    private void check(String name, List<String> values) {
        // Javalin drops a value that it cannot decode.
        if (values.isEmpty()) {
            throw Problems.of(HttpStatus.BAD_REQUEST, "The value of " + name + " is not percent-encoded properly.");
        }
        List<String> known = parameters.stream()
                .filter(parameter -> parameter.place() == Parameter.Place.QUERY)
                .map(Parameter::name)
                .toList();
        if (!known.contains(name)) {
            String cure = known.isEmpty() ? "This route takes none." : Names.suggest(name, known);
            throw Problems.of(HttpStatus.BAD_REQUEST, "Unknown query parameter '" + name + "'. " + cure);
        }
    }

    /** OpenAPI's Operation Object. */
    ObjectNode describe(Schemas schemas) {
        ObjectNode operation = heading.deepCopy();
        for (Parameter<?> parameter : parameters) {
            operation.withArrayProperty("parameters").add(parameter.describe(schemas));
        }
        if (body != null) {
            operation.set("requestBody", body.apply(schemas));
        }
        responses.forEach((status, response) ->
                operation.withObjectProperty("responses").set(status.toString(), response.apply(schemas)));
        return operation;
    }
}
