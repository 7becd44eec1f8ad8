package dev.shoal.api;

import com.fasterxml.jackson.databind.node.ObjectNode;

/** The statuses that come with a problem document, under their names in the OpenAPI description. */
enum Refusal {
    BAD_REQUEST(
            400,
            "BadRequest",
            "The body cannot be parsed, or a query parameter is unknown, repeated or badly encoded."),
    UNAUTHORIZED(401, "Unauthorized", "The service has a token, and the request does not bear it."),
    FORBIDDEN(403, "Forbidden", "The service has no token, and Host or Origin names another site."),
    NOT_FOUND(404, "NotFound", "There is no such thing."),
    TOO_SLOW(408, "TooSlow", "The body arrives more slowly than 500 bytes a second."),
    CONFLICT(409, "Conflict", "The job's state does not allow it."),
    TOO_LARGE(413, "TooLarge", "The body is over the limit."),
    ENCODED(415, "Encoded", "The body has a Content-Encoding."),
    BAD_INPUT(
            422,
            "BadInput",
            "Something in the request is wrong or over a limit, or its idempotency key belongs to another request."
                    + " `errors` places each fault."),
    BUSY(429, "Busy", "The queue, the store or the server is full. Try again later."),
    FAILURE(500, "Failure", "A damaged run folder, or a fault in the service."),
    UNAVAILABLE(503, "Unavailable", "The database or the store cannot be used for now.");

    final int status;
    private final String component;
    private final String description;

    Refusal(int status, String component, String description) {
        this.status = status;
        this.component = component;
        this.description = description;
    }

    /** A reference to the response. */
    ObjectNode describe(Schemas schemas) {
        ObjectNode response = Route.content(description, Problems.MEDIA_TYPE, schemas.of(Problems.Document.class));
        if (this == UNAUTHORIZED) {
            Route.addHeader(response, "WWW-Authenticate", "string", "The scheme, which is Bearer.");
        } else if (this == BUSY || this == UNAVAILABLE) {
            Route.addHeader(response, "Retry-After", "integer", "Seconds.");
        }
        return schemas.share("responses", component, response);
    }
}
