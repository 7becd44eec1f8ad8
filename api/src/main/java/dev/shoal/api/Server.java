package dev.shoal.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.shoal.data.InputException;
import dev.shoal.jobs.catalogue.Catalogue;
import dev.shoal.jobs.files.Disk;
import dev.shoal.jobs.json.OneOf;
import dev.shoal.jobs.kinds.projection.ProcedureCatalogue;
import dev.shoal.jobs.run.Version;
import dev.shoal.queue.JobQueue;
import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.compression.Gzip;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpStatus;
import java.net.BindException;
import java.net.InetAddress;
import java.net.URI;
import java.util.List;
import java.util.function.Function;
import java.util.zip.Deflater;
import org.jspecify.annotations.Nullable;

/** The HTTP service, from the moment that it listens until it is closed. */
public final class Server implements AutoCloseable {
    private final InetAddress address;
    private final Events events;
    private final Javalin javalin;

    /**
     * Whether the service can take jobs.
     *
     * @param detail why it is unavailable
     * @param tokenRequired whether the routes under /v1/jobs need the token
     * @param maxDraws the most draws that one fit may have, over all its chains
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Health(
            @OneOf({"ok", "unavailable"}) String status,
            @Nullable String detail,
            String version,
            boolean tokenRequired,
            int maxDraws) {}

    private Server(ServerSettings settings, JobQueue queue) {
        address = settings.address();
        events = new Events(queue);
        ResultRoutes results = new ResultRoutes(queue);
        Metrics metrics = new Metrics(queue, results::downloads, events::streams);
        javalin = Javalin.create(config -> {
            configure(config);
            new Access(settings).addTo(config.routes);
            Bodies bodies = new Bodies(settings);
            Routes routes = new Routes(config.routes);
            new JobRoutes(queue, bodies, events).addTo(routes.tagged("Jobs"));
            new PreviewRoute(queue, bodies).addTo(routes.tagged("Jobs"));
            results.addTo(routes.tagged("Results"));
            addListings(routes.tagged("Models"));
            routes.get("/health", context -> health(context, queue, settings))
                    .named("getHealth", "Whether the service can take jobs")
                    .gives(200, "It can.", Health.class)
                    .gives(503, "Its disk is full, or its database does not answer.", Health.class);
            metrics.addTo(config, routes);
            Documentation.addTo(routes);
            WebPage.addTo(routes);
            Problems.addTo(config, queue::unplaced, queue::lacks);
        });
    }

    /**
     * Starts to listen. The queue stays the caller's to close, after the server.
     *
     * @throws InputException if it cannot listen there
     */
    public static Server start(ServerSettings settings, JobQueue queue) {
        Server server = new Server(settings, queue);
        try {
            server.javalin.start(server.address.getHostAddress(), settings.port());
            return server;
        } catch (RuntimeException e) {
            server.events.close();
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof BindException refusal) {
                    throw new InputException("Cannot listen on " + settings.host() + ", port " + settings.port() + ": "
                            + Disk.reason(refusal) + ". Choose another --port or --host.");
                }
            }
            throw e;
        }
    }

    private static void configure(JavalinConfig config) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.http.prefer405over404 = true;
        config.http.compressionStrategy = new CompressionStrategy(null, new Gzip(Deflater.BEST_SPEED));
        // Jetty would match a header with the connection's earlier ones whatever its case, and the token is one.
        config.jetty.modifyHttpConfiguration(http -> {
            http.setHeaderCacheSize(0);
            http.setHeaderCacheCaseSensitive(true);
        });
        // A page sets a policy of its own. Nothing else that a browser is shown may run, whatever text it holds.
        config.routes.before(context -> context.header("X-Content-Type-Options", "nosniff")
                .header("Content-Security-Policy", "default-src 'none'; frame-ancestors 'none'")
                .header("Cache-Control", "no-store"));
    }

    private static void health(Context context, JobQueue queue, ServerSettings settings) {
        String trouble = queue.trouble().orElse(null);
        Replies.json(
                context.status(trouble == null ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE),
                new Health(
                        trouble == null ? "ok" : "unavailable",
                        trouble,
                        Version.current(),
                        settings.token() != null,
                        queue.limits().draws()));
    }

    private static void addListings(Routes routes) {
        Parameter<String> id = Parameter.path("id", "The model's id.").with("example", "anchovy");
        routes.get("/v1/models", listing(context -> Catalogue.list()))
                .named("listModels", "List the models")
                .gives(200, "Each in a line.", Catalogue.class);
        routes.get("/v1/models/{id}", listing(context -> Catalogue.describe(id.of(context))))
                .named("getModel", "A model's tables, options, priors and scenarios")
                .takes(id)
                .gives(200, "All that the model declares.", Catalogue.Details.class);
        routes.get("/v1/models/{id}/tables", listing(context -> Catalogue.tables(id.of(context))))
                .named("getModelTables", "The tables of a model's bundled stock")
                .takes(id)
                .gives(200, "A template for a job's `data`.", Catalogue.Tables.class);
        routes.get("/v1/procedures", listing(context -> ProcedureCatalogue.current()))
                .named("listProcedures", "The management procedures and their parameters")
                .gives(200, "All that a projection can be told.", ProcedureCatalogue.class);
    }

    /** The only bad input to a listing is the id of a model that does not exist. */
    private static Handler listing(Function<Context, Record> content) {
        return context -> Replies.json(context, Problems.as(HttpStatus.NOT_FOUND, () -> content.apply(context)));
    }

    /** Each as its method and its path, such as "GET /health". HEAD goes with every GET, and is left out. */
    List<String> routes() {
        return javalin.unsafe.internalRouter.allHttpHandlers().stream()
                .map(parsed -> parsed.endpoint)
                .filter(endpoint -> endpoint.method.isHttpMethod() && !endpoint.method.equals(HandlerType.HEAD))
                .map(endpoint -> endpoint.method + " " + endpoint.path)
                .toList();
    }

    /** Where it listens, such as http://127.0.0.1:8080. */
    public URI uri() {
        String host = address.getHostAddress();
        return URI.create("http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + javalin.port());
    }

    /** Whether only this machine can reach it. */
    public boolean isLoopback() {
        return address.isLoopbackAddress();
    }

    /** Stops listening, and ends the downloads and event streams that are open. */
    @Override
    public void close() {
        events.close();
        javalin.stop();
    }
}
