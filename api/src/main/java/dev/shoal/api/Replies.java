package dev.shoal.api;

import dev.shoal.jobs.json.Json;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** Writes documents as the command line does. */
final class Replies {
    private Replies() {}

    static void json(Context context, Object document) {
        send(context, "application/json", document);
    }

    /** Ends a reply to HEAD whose content would be streamed, and so has no length to tell. False for a GET. */
    static boolean endsWithHeaders(Context context) throws IOException {
        boolean head = context.method().equals(HandlerType.HEAD);
        if (head) {
            context.res().flushBuffer();
        }
        return head;
    }

    static void send(Context context, String mediaType, Object document) {
        context.contentType(mediaType).result(Json.write(document).getBytes(StandardCharsets.UTF_8));
    }
}
