package dev.shoal.api;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.data.InputException;
import dev.shoal.jobs.json.Json;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import org.eclipse.jetty.io.EndPoint;

/** Reads requests' bodies within the limits, and bounds the memory that all those in hand can take. */
final class Bodies {
    private static final Duration WAIT_FOR_ROOM = Duration.ofSeconds(10);
    /** Keys, values and brackets. In a tree, each takes about a hundred bytes. */
    private static final int JSON_TOKENS = 2_000_000;

    private static final Duration DISCARD_TIME = Duration.ofSeconds(5);
    private static final Duration DISCARD_SILENCE = Duration.ofMillis(500);
    private static final JsonFactory SCANNERS = new JsonFactory();

    /** What is done with a body while its memory is counted. */
    interface Use {
        void accept(byte[] body) throws IOException;
    }

    private final ServerSettings settings;
    private final Uploads uploads;

    Bodies(ServerSettings settings) {
        this.settings = settings;
        uploads = new Uploads(settings.maxBodyBytes(), WAIT_FOR_ROOM, System::nanoTime);
    }

    void read(Context context, Use use) throws IOException {
        String encoding = context.header("Content-Encoding");
        if (encoding != null && !encoding.equalsIgnoreCase("identity")) {
            throw Problems.of(HttpStatus.UNSUPPORTED_MEDIA_TYPE, "Send the body as it is, with no Content-Encoding.");
        }
        int limit = settings.maxBodyBytes();
        long declared = context.req().getContentLengthLong();
        if (declared > limit) {
            throw tooLarge();
        }
        try (Uploads.Upload upload = uploads.begin(
                context.bodyInputStream(),
                () -> Problems.busy(context, "The service is reading as many jobs as it can."))) {
            byte[] body = receive(upload, limit + 1);
            if (body.length > limit) {
                throw tooLarge();
            }
            use.accept(body);
        }
    }

    private static byte[] receive(Uploads.Upload upload, int most) {
        try {
            return upload.read(most);
        } catch (IOException e) {
            throw Problems.of(HttpStatus.BAD_REQUEST, "The request's body stopped before its end. Send it again.");
        }
    }

    /**
     * Reads off what is left of a refused request, for a few seconds at most. Clients that send all before they read
     * anything, as Python's does, would else see a broken pipe in place of the reason.
     */
    static void discard(Context context) {
        boolean hasBody = context.req().getContentLengthLong() > 0 || context.header("Transfer-Encoding") != null;
        if (!hasBody || context.header("Expect") != null) {
            return;
        }
        EndPoint connection = Replies.connection(context);
        long patience = connection.getIdleTimeout();
        connection.setIdleTimeout(DISCARD_SILENCE.toMillis());
        long deadline = System.nanoTime() + DISCARD_TIME.toNanos();
        try {
            InputStream rest = context.req().getInputStream();
            byte[] buffer = new byte[1 << 16];
            boolean more = true;
            while (more && System.nanoTime() - deadline < 0) {
                more = rest.read(buffer) >= 0;
            }
        } catch (IOException e) {
            context.header("Connection", "close");
        } finally {
            connection.setIdleTimeout(patience);
        }
    }

    private HttpResponseException tooLarge() {
        return Problems.of(
                HttpStatus.CONTENT_TOO_LARGE,
                "The request is larger than the limit of " + settings.maxBodyMegabytes() + " MB (--max-body-mb).");
    }

    /** The label is what a message calls the document. */
    JsonNode json(String label, byte[] content) {
        try (JsonParser scanner = SCANNERS.createParser(content)) {
            int depth = 0;
            int tokens = 0;
            for (JsonToken token = scanner.nextToken(); token != null; token = scanner.nextToken()) {
                depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
                if (depth > settings.maxJsonDepth()) {
                    throw new InputException(label + " nests deeper than the limit of " + settings.maxJsonDepth()
                            + " levels (--max-json-depth).");
                }
                if (++tokens > JSON_TOKENS) {
                    throw Problems.of(
                            HttpStatus.CONTENT_TOO_LARGE,
                            label + " has more than the limit of " + JSON_TOKENS
                                    + " keys and values. Send large tables as CSV.");
                }
            }
        } catch (IOException e) {
            // Parsing stops at the same place, and says why in the user's terms.
        }
        return Problems.as(HttpStatus.BAD_REQUEST, () -> Json.parse(label, content));
    }
}
