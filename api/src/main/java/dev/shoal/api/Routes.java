package dev.shoal.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.run.Version;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Registers routes under one of the description's tags, and makes the OpenAPI description of all routes. */
final class Routes {
    private final RoutesConfig router;
    private final List<Route> all;
    private final String tag;

    Routes(RoutesConfig router) {
        this(router, new ArrayList<>(), "Service");
    }

    private Routes(RoutesConfig router, List<Route> all, String tag) {
        this.router = router;
        this.all = all;
        this.tag = tag;
    }

    Routes tagged(String heading) {
        return new Routes(router, all, heading);
    }

    Route get(String path, Handler handler) {
        Route route = add(HandlerType.GET, path, handler);
        // Javalin would answer HEAD with 200 and not ask the route. Jetty leaves out the content that a route writes.
        router.head(path, route);
        return route;
    }

    Route post(String path, Handler handler) {
        return add(HandlerType.POST, path, handler);
    }

    Route delete(String path, Handler handler) {
        return add(HandlerType.DELETE, path, handler);
    }

    private Route add(HandlerType method, String path, Handler handler) {
        Route route = new Route(method, path, tag, handler);
        router.addHttpHandler(method, path, route);
        all.add(route);
        return route;
    }

    ObjectNode describe() {
        ObjectNode description = Json.object().put("openapi", "3.1.0");
        description
                .putObject("info")
                .put("title", "Shoal")
                .put("version", Version.current())
                .put(
                        "description",
                        "Bayesian MCMC sampling for fisheries stock assessment. Submit a job, wait for it, and read its"
                                + " results.")
                .putObject("license")
                .put("name", "Apache-2.0")
                .put("identifier", "Apache-2.0");
        all.stream()
                .map(route -> route.tag)
                .distinct()
                .forEach(name ->
                        description.withArrayProperty("tags").addObject().put("name", name));
        // The empty alternative is a service with no token.
        description.putArray("security").addObject().putArray("token");
        description.withArrayProperty("security").addObject();
        ObjectNode paths = description.putObject("paths");
        ObjectNode components = description.putObject("components");
        components
                .withObject("/securitySchemes/token")
                .put("type", "http")
                .put("scheme", "bearer")
                .put("description", "The service's SHOAL_TOKEN, if it has one.");
        Schemas schemas = new Schemas(components);
        for (Route route : all) {
            paths.withObjectProperty(route.path)
                    .set(route.method.toString().toLowerCase(Locale.ROOT), route.describe(schemas));
        }
        return description;
    }
}
