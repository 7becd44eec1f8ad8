package dev.shoal.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.shoal.chains.RunFolderException;
import dev.shoal.data.Fault;
import dev.shoal.data.InputException;
import dev.shoal.jobs.json.Json;
import dev.shoal.queue.QueueException;
import io.javalin.config.JavalinConfig;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.ExceptionHandler;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.http.MethodNotAllowedResponse;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns every failure into a problem document, as RFC 9457 defines it. */
final class Problems {
    private static final Logger LOG = LoggerFactory.getLogger(Problems.class);
    static final String MEDIA_TYPE = "application/problem+json";
    private static final String SECONDS_TO_RETRY = "5";
    private static final String FAILED = "The service failed. Its log has the cause.";
    private static final int MOST_FAULTS = 1000;

    private Problems() {}

    /**
     * An RFC 9457 problem document. With the type "about:blank", the title is that of the status.
     *
     * @param detail every fault, each on a line with its place
     * @param errors for a 422, the faults one by one
     */
    record Document(String type, String title, int status, String detail, List<Placed> errors) {
        static Document of(int status, @Nullable String detail, List<Fault> faults) {
            String title = HttpStatus.forStatus(status).getMessage();
            List<Placed> errors =
                    faults.stream().limit(MOST_FAULTS).map(Placed::of).toList();
            return new Document("about:blank", title, status, Objects.requireNonNullElse(detail, title), errors);
        }
    }

    /**
     * A fault with as much of its place as applies.
     *
     * @param field the place in the job, such as "options.m_adult", or the query parameter
     * @param row in the file, from 1
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Placed(
            String message,
            @Nullable String field,
            @Nullable String table,
            @Nullable String file,
            @Nullable Integer row,
            @Nullable String column) {
        static Placed of(Fault fault) {
            Integer row = fault.row() > 0 ? fault.row() : null;
            return new Placed(fault.message(), fault.field(), fault.table(), fault.file(), row, fault.column());
        }
    }

    /** The operator takes the server's paths out of a message. The predicate tells whether no job has an id. */
    static void addTo(JavalinConfig config, UnaryOperator<String> unplaced, Predicate<String> isGone) {
        config.jetty.modifyServer(server -> server.setErrorHandler(Problems::refuseMalformed));
        RoutesConfig routes = config.routes;

        whileJobExists(routes, isGone, InputException.class, (e, context) -> {
            List<Fault> faults =
                    e.faults().stream().map(fault -> reworded(fault, unplaced)).toList();
            reply(context, 422, e, new InputException(faults).getMessage(), faults);
        });
        whileJobExists(
                routes,
                isGone,
                HttpResponseException.class,
                (e, context) -> reply(context, e.getStatus(), e, e.getMessage(), List.of()));
        routes.exception(MethodNotAllowedResponse.class, (e, context) -> {
            String allowed = String.join(", ", e.getDetails().values());
            reply(context.header("Allow", allowed), 405, e, "This route takes " + allowed + ".", List.of());
        });
        routes.exception(QueueException.class, Problems::refuse);
        whileJobExists(
                routes,
                isGone,
                RunFolderException.class,
                (e, context) -> reply(context, 500, e, unplaced.apply(String.valueOf(e.getMessage())), List.of()));
        whileJobExists(routes, isGone, Exception.class, (e, context) -> {
            if (!context.res().isCommitted()) {
                LOG.error("{} {} failed", context.method(), context.path(), e);
            }
            reply(context, 500, e, FAILED, List.of());
        });
        config.router.javaLangErrorHandler(Problems::failGravely);
    }

    /** A job that is deleted while a request reads its folder looks damaged, and is only gone. */
    private static <E extends Exception> void whileJobExists(
            RoutesConfig routes, Predicate<String> isGone, Class<E> type, ExceptionHandler<E> handler) {
        routes.exception(type, (e, context) -> {
            String id = context.path().startsWith("/v1/jobs/")
                    ? context.pathParamMap().get("id")
                    : null;
            boolean refusal = e instanceof HttpResponseException meant && meant.getStatus() < 500;
            if (id != null && !refusal && !context.res().isCommitted() && isGone.test(id)) {
                reply(context, 404, e, "There is no job '" + id + "'.", List.of());
            } else {
                handler.handle(e, context);
            }
        });
    }

    /** For an {@link Error}, which reaches no route's handler. */
    private static void failGravely(HttpServletResponse response, Error error) {
        boolean memory = error instanceof OutOfMemoryError;
        LOG.error("A request failed", error);
        if (response.isCommitted()) {
            return;
        }
        Document problem = memory
                ? Document.of(503, "The service ran out of memory. Try again when it has less to do.", List.of())
                : Document.of(500, FAILED, List.of());
        response.setStatus(problem.status());
        response.setContentType(MEDIA_TYPE);
        if (memory) {
            response.setHeader("Retry-After", SECONDS_TO_RETRY);
        }
        try {
            response.getOutputStream().write(Json.write(problem).getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            LOG.debug("The client has gone", e);
        }
    }

    private static Fault reworded(Fault fault, UnaryOperator<String> change) {
        String file = fault.file() == null ? null : change.apply(fault.file());
        return new Fault(
                change.apply(fault.message()), fault.table(), file, fault.row(), fault.column(), fault.field());
    }

    private static void refuse(QueueException refusal, Context context) {
        int status = switch (refusal.reason()) {
            case NO_SUCH_JOB -> 404;
            case CONFLICT -> 409;
            case KEY_REUSED -> 422;
            case FULL -> 429;
            case UNAVAILABLE -> 503;
        };
        if (status == 429 || status == 503) {
            context.header("Retry-After", SECONDS_TO_RETRY);
        }
        if (status == 503) {
            LOG.warn("{} {}: {}", context.method(), context.path(), refusal.getMessage());
        }
        List<Fault> faults = status == 422 ? List.of(Fault.of(String.valueOf(refusal.getMessage()))) : List.of();
        reply(context, status, refusal, refusal.getMessage(), faults);
    }

    static HttpResponseException of(HttpStatus status, String detail) {
        return new HttpResponseException(status.getCode(), detail);
    }

    /** Bad input in a query parameter or a key of the job. */
    static InputException at(String field, String complaint) {
        return InputException.at(field, field + " " + complaint);
    }

    /** A refusal that will pass in a moment. */
    static HttpResponseException busy(Context context, String cause) {
        context.header("Retry-After", SECONDS_TO_RETRY);
        return of(HttpStatus.TOO_MANY_REQUESTS, cause + " Try again in a few seconds.");
    }

    /** Runs a step whose bad input deserves another status than 422. */
    static <T> T as(HttpStatus status, Supplier<T> step) {
        try {
            return step.get();
        } catch (InputException e) {
            throw of(status, String.valueOf(e.getMessage()));
        }
    }

    private static void reply(
            Context context, int status, Exception cause, @Nullable String detail, List<Fault> faults) {
        if (!context.res().isCommitted()) {
            Bodies.discard(context);
            Replies.send(context.status(status), MEDIA_TYPE, Document.of(status, detail, faults));
        } else if (!isClientGone(cause)) {
            LOG.error("{} {} was broken off", context.method(), context.path(), cause);
        }
    }

    private static boolean isClientGone(@Nullable Throwable failure) {
        return failure != null
                && (failure instanceof EofException
                        || failure instanceof TimeoutException
                        || isClientGone(failure.getCause()));
    }

    /** For what Jetty refuses before any route sees it. */
    private static boolean refuseMalformed(Request request, Response response, Callback callback) {
        String cause =
                response.getStatus() < 500 && request.getAttribute(ErrorHandler.ERROR_MESSAGE) instanceof String text
                        ? text
                        : null;
        response.getHeaders().put("Content-Type", MEDIA_TYPE);
        Content.Sink.write(response, true, Json.write(Document.of(response.getStatus(), cause, List.of())), callback);
        return true;
    }
}
