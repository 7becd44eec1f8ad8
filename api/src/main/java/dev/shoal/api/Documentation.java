package dev.shoal.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.run.Version;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.Properties;

/** The OpenAPI description, and its viewer. All of it comes from the jars. */
final class Documentation {
    /** The viewer sets styles on its elements, and draws its icons from data addresses. */
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline';"
            + " img-src 'self' data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private Documentation() {}

    static void addTo(RoutesConfig routes) {
        routes.get("/openapi.json", context -> Replies.json(context, description()));
        routes.get(
                "/docs",
                context -> context.header("Content-Security-Policy", POLICY)
                        .contentType("text/html; charset=utf-8")
                        .result(open("docs/index.html")));
        routes.get("/docs/{file}", Documentation::file);
    }

    static ObjectNode description() throws IOException {
        try (InputStream in = open("openapi.json")) {
            ObjectNode description = (ObjectNode) Json.parse("openapi.json", in.readAllBytes());
            description.withObjectProperty("info").put("version", Version.current());
            return description;
        }
    }

    private static void file(Context context) throws IOException {
        String name = context.pathParam("file");
        String resource = switch (name) {
            case "start.js" -> "docs/start.js";
            case "swagger-ui-bundle.js", "swagger-ui.css" ->
                "/META-INF/resources/webjars/swagger-ui/" + viewerVersion() + "/" + name;
            default -> throw Problems.of(HttpStatus.NOT_FOUND, "The viewer has no file '" + name + "'.");
        };
        context.contentType((name.endsWith(".css") ? "text/css" : "text/javascript") + "; charset=utf-8")
                .result(open(resource));
    }

    private static String viewerVersion() throws IOException {
        try (InputStream in = open("/META-INF/maven/org.webjars/swagger-ui/pom.properties")) {
            Properties jar = new Properties();
            jar.load(in);
            return jar.getProperty("version");
        }
    }

    private static InputStream open(String resource) {
        return Objects.requireNonNull(Documentation.class.getResourceAsStream(resource), resource);
    }
}
