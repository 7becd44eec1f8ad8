package dev.shoal.api;

import dev.shoal.jobs.json.Json;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** The OpenAPI description, and its viewer, whose files all come from the jars. */
final class Documentation {
    /** The viewer sets styles on its elements, and draws its icons from data addresses. */
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline';"
            + " img-src 'self' data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private static final String START = "start.js";
    private static final List<String> FILES = List.of(START, "swagger-ui-bundle.js", "swagger-ui.css");
    private static final Parameter<String> FILE =
            Parameter.path("file", "Its name.").with("enum", FILES);

    private final Routes routes;
    private byte @Nullable [] description;

    private Documentation(Routes routes) {
        this.routes = routes;
    }

    static void addTo(Routes routes) {
        Documentation documentation = new Documentation(routes);
        routes.get("/openapi.json", context -> context.contentType(Route.JSON).result(documentation.description()))
                .named("getDescription", "This description")
                .gives(200, "OpenAPI 3.1.", Route.JSON);
        routes.get("/docs", context -> Replies.page(context, POLICY, read("docs/index.html")))
                .named("getViewer", "The viewer of this description")
                .gives(200, "A web page.", "text/html");
        routes.get("/docs/{file}", Documentation::file)
                .named("getViewerFile", "A script or style sheet of the viewer")
                .takes(FILE)
                .gives(200, "The file.", "text/javascript", "text/css");
    }

    /** Made at the first request, so that the service starts without the cost. */
    private synchronized byte[] description() {
        if (description == null) {
            description = Json.write(routes.describe()).getBytes(StandardCharsets.UTF_8);
        }
        return description;
    }

    private static void file(Context context) throws IOException {
        String name = FILE.of(context);
        if (!FILES.contains(name)) {
            throw Problems.of(HttpStatus.NOT_FOUND, "The viewer has no file '" + name + "'.");
        }
        String resource = name.equals(START)
                ? "docs/" + START
                : "/META-INF/resources/webjars/swagger-ui/" + viewerVersion() + "/" + name;
        context.contentType((name.endsWith(".css") ? "text/css" : "text/javascript") + "; charset=utf-8")
                .result(read(resource));
    }

    private static String viewerVersion() throws IOException {
        Properties jar = new Properties();
        jar.load(new ByteArrayInputStream(read("/META-INF/maven/org.webjars/swagger-ui/pom.properties")));
        return jar.getProperty("version");
    }

    private static byte[] read(String resource) throws IOException {
        try (InputStream in = Documentation.class.getResourceAsStream(resource)) {
            return Objects.requireNonNull(in, resource).readAllBytes();
        }
    }
}
