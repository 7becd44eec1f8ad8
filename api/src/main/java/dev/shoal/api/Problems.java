package dev.shoal.api;

import dev.shoal.chains.RunFolderException;
import dev.shoal.data.Fault;
import dev.shoal.data.InputException;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.http.MethodNotAllowedResponse;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns every failure into a problem document, as RFC 9457 defines it. */
final class Problems {
    private static final Logger LOG = LoggerFactory.getLogger(Problems.class);

    private Problems() {}

    /** With the type "about:blank", the title is that of the status. The errors are those that the detail lists. */
    record Document(String type, String title, int status, String detail, List<Fault> errors) {}

    static void addTo(RoutesConfig routes) {
        routes.exception(
                InputException.class,
                (e, context) -> reply(context, HttpStatus.UNPROCESSABLE_CONTENT, e.getMessage(), e.faults()));
        routes.exception(
                HttpResponseException.class,
                (e, context) -> reply(context, HttpStatus.forStatus(e.getStatus()), e.getMessage(), List.of()));
        routes.exception(MethodNotAllowedResponse.class, (e, context) -> {
            String allowed = String.join(", ", e.getDetails().values());
            reply(
                    context.header("Allow", allowed),
                    HttpStatus.METHOD_NOT_ALLOWED,
                    "This route takes " + allowed + ".",
                    List.of());
        });
        routes.exception(
                RunFolderException.class,
                (e, context) -> reply(context, HttpStatus.INTERNAL_SERVER_ERROR, e.getMessage(), List.of()));
        routes.exception(Exception.class, (e, context) -> {
            LOG.error("{} {} failed", context.method(), context.path(), e);
            reply(context, HttpStatus.INTERNAL_SERVER_ERROR, "The service failed. Its log has the cause.", List.of());
        });
    }

    static HttpResponseException of(HttpStatus status, String detail) {
        return new HttpResponseException(status.getCode(), detail);
    }

    /** Runs a step whose bad input deserves another status than 422. */
    static <T> T as(HttpStatus status, Supplier<T> step) {
        try {
            return step.get();
        } catch (InputException e) {
            throw of(status, String.valueOf(e.getMessage()));
        }
    }

    private static void reply(Context context, HttpStatus status, @Nullable String detail, List<Fault> faults) {
        String title = status.getMessage();
        Document problem =
                new Document("about:blank", title, status.getCode(), Objects.requireNonNullElse(detail, title), faults);
        Replies.send(context.status(status), "application/problem+json", problem);
    }
}
