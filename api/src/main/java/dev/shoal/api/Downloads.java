package dev.shoal.api;

import dev.shoal.jobs.export.Export;
import dev.shoal.jobs.export.ExportFiles.QuickGzip;
import io.javalin.http.Context;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collections;
import java.util.List;
import org.eclipse.jetty.http.QuotedQualityCSV;

/** Streams an export on the request's own thread, so that a slow reader slows nothing but its own download. */
final class Downloads {
    private static final int BUFFER_BYTES = 1 << 16;

    private Downloads() {}

    static void send(Context context, Export export, Export.Format format) throws IOException {
        context.contentType(format.mediaType()).header("Vary", "Accept-Encoding");
        boolean gzip = !format.mediaType().equals("application/zip") && acceptsGzip(context);
        if (gzip) {
            context.header("Content-Encoding", "gzip");
        }
        if (context.protocol().equals("HTTP/1.1")) {
            // Even for a client that closes the connection afterwards, which could not else tell the end from a break.
            context.header("Transfer-Encoding", "chunked");
        }
        if (Replies.endsWithHeaders(context)) {
            return;
        }
        // With the headers gone, a failure can no longer be taken for a reply of any other kind.
        context.res().flushBuffer();
        try {
            OutputStream wire = context.res().getOutputStream();
            OutputStream out = new BufferedOutputStream(gzip ? new QuickGzip(wire) : wire, BUFFER_BYTES);
            export.writeTo(out);
            out.close();
        } catch (IOException | RuntimeException | Error e) {
            // Only a broken connection tells the client that the file is not whole.
            Replies.connection(context).close(e);
            throw e;
        }
    }

    private static boolean acceptsGzip(Context context) {
        QuotedQualityCSV accepted = new QuotedQualityCSV();
        Collections.list(context.req().getHeaders("Accept-Encoding")).forEach(accepted::addValue);
        List<String> codings = accepted.getValues();
        return codings.stream().anyMatch("gzip"::equalsIgnoreCase);
    }
}
