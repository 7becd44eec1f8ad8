package dev.shoal.api;

import dev.shoal.data.InputException;
import dev.shoal.jobs.Catalogue;
import dev.shoal.jobs.Disk;
import dev.shoal.jobs.JobQueue;
import dev.shoal.jobs.Json;
import dev.shoal.jobs.Version;
import io.javalin.Javalin;
import io.javalin.config.RoutesConfig;
import io.javalin.http.HttpStatus;
import java.net.BindException;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Path;

/** The HTTP service, from the moment that it listens until it is closed. */
public final class Server implements AutoCloseable {
    private final JobQueue queue;
    private final Javalin javalin;
    private final InetAddress address;

    private Server(JobQueue queue, Javalin javalin, InetAddress address) {
        this.queue = queue;
        this.javalin = javalin;
        this.address = address;
    }

    /**
     * Starts to listen.
     *
     * @param port 0 for any that is free
     * @param store the folder for the jobs' run folders
     * @param workers how many jobs run at once
     * @throws InputException if it cannot listen there, or use that store
     */
    public static Server start(String host, int port, Path store, int workers) {
        if (port < 0 || port > 65_535) {
            throw new InputException("The port must be from 0 to 65535, not " + port + ".");
        }
        InetAddress address = resolve(host);
        JobQueue queue = new JobQueue(store, workers);
        Javalin javalin = Javalin.create(config -> {
            config.startup.showJavalinBanner = false;
            config.startup.showOldJavalinVersionWarning = false;
            config.http.prefer405over404 = true;
            new JobRoutes(queue).addTo(config.routes);
            addListings(config.routes);
            Problems.addTo(config.routes);
        });
        try {
            return new Server(queue, javalin.start(address.getHostAddress(), port), address);
        } catch (RuntimeException e) {
            queue.close();
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof BindException refusal) {
                    throw new InputException("Cannot listen on " + host + ", port " + port + ": " + Disk.reason(refusal)
                            + ". Choose another --port or --host.");
                }
            }
            throw e;
        }
    }

    private static InetAddress resolve(String host) {
        try {
            return InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            throw new InputException("The host '" + host + "' is unknown. Give an address of this machine.");
        }
    }

    private static void addListings(RoutesConfig routes) {
        routes.get(
                "/health",
                context ->
                        Replies.json(context, Json.object().put("status", "ok").put("version", Version.current())));
        routes.get("/v1/models", context -> Replies.json(context, Catalogue.list()));
        routes.get(
                "/v1/models/{id}",
                context -> Replies.json(
                        context, Problems.as(HttpStatus.NOT_FOUND, () -> Catalogue.describe(context.pathParam("id")))));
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

    /** Stops listening. Running jobs stop too, and keep their draws. */
    @Override
    public void close() {
        javalin.stop();
        queue.close();
    }
}
