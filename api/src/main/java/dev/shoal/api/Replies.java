package dev.shoal.api;

import dev.shoal.jobs.Json;
import io.javalin.http.Context;
import java.nio.charset.StandardCharsets;

/** Writes documents as the command line does. */
final class Replies {
    private Replies() {}

    static void json(Context context, Object document) {
        send(context, "application/json", document);
    }

    static void send(Context context, String mediaType, Object document) {
        context.contentType(mediaType).result(Json.write(document).getBytes(StandardCharsets.UTF_8));
    }
}
