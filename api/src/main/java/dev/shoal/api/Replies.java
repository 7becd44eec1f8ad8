package dev.shoal.api;

import dev.shoal.jobs.json.Json;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.io.EndPoint;

/** Writes documents as the command line does. */
final class Replies {
    private Replies() {}

    static void json(Context context, Object document) {
        send(context, Route.JSON, document);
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

    /** A page, with the policy that says what it may load and run. */
    static void page(Context context, String policy, byte[] html) {
        context.header("Content-Security-Policy", policy)
                .contentType("text/html; charset=utf-8")
                .result(html);
    }

    static EndPoint connection(Context context) {
        return ServletContextRequest.getServletContextRequest(context.req())
                .getServletChannel()
                .getEndPoint();
    }
}
