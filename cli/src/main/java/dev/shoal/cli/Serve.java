package dev.shoal.cli;

import dev.shoal.api.Server;
import dev.shoal.api.ServerSettings;
import dev.shoal.queue.JobQueue;
import dev.shoal.queue.Limits;
import dev.shoal.queue.QueueSettings;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The only command that loads the HTTP server's classes. */
@Command(description = "Take jobs over HTTP, and from a web page.")
final class Serve extends ShoalCommand {
    @Option(names = "--port", paramLabel = "N", description = "Default: 8080. With 0, any that is free.")
    int port = 8080;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "Default: 127.0.0.1, which only this machine can reach. Another needs SHOAL_TOKEN.")
    String host = "127.0.0.1";

    @Option(names = "--allow-no-token", description = "Let other machines in without SHOAL_TOKEN.")
    boolean allowNoToken;

    @Mixin
    QueueFlags flags = new QueueFlags();

    @Option(names = "--max-chains", paramLabel = "N", description = "Of one fit (default: ${DEFAULT-VALUE}).")
    int maxChains = Limits.DEFAULT.chains();

    @Option(names = "--max-graph-nodes", paramLabel = "N", description = "Of one model (default: ${DEFAULT-VALUE}).")
    int maxGraphNodes = Limits.DEFAULT.graphNodes();

    @Option(names = "--max-queued", paramLabel = "N", description = "Jobs that wait (default: ${DEFAULT-VALUE}).")
    int maxQueued = Limits.DEFAULT.queuedJobs();

    @Option(names = "--max-body-mb", paramLabel = "MB", description = "Of one request (default: ${DEFAULT-VALUE}).")
    int maxBodyMegabytes = ServerSettings.BODY_MEGABYTES;

    @Option(names = "--max-json-depth", paramLabel = "N", description = "Of one job (default: ${DEFAULT-VALUE}).")
    int maxJsonDepth = ServerSettings.JSON_DEPTH;

    @Override
    int run(Console console) throws IOException {
        console.heedInterruption();
        String token = System.getenv("SHOAL_TOKEN");
        ServerSettings door = new ServerSettings(host, port, token, allowNoToken, maxBodyMegabytes, maxJsonDepth);
        QueueSettings jobs = flags.settings(maxChains, maxGraphNodes, maxQueued);
        if (allowNoToken && token != null) {
            console.notice("--allow-no-token has no effect: SHOAL_TOKEN is set, and requests must bear it.");
        }
        if (jobs.workers() == 0 && !jobs.isCluster()) {
            console.warning(
                    "With --workers 0 and no cluster, jobs will wait until the service is started with workers.");
        }
        try (JobQueue queue = JobQueue.open(jobs);
                Server server = Server.start(door, queue)) {
            if (token == null && !server.isLoopback()) {
                console.warning("There is no token: whoever can reach " + host + " can run and delete jobs.");
            }
            console.print("Listening on " + server.uri() + "\n");
            console.say("Open that address in a browser, or send it jobs. They are kept in " + jobs.store()
                    + ". Ctrl-C stops the service.");
            console.awaitInterruption();
        }
        console.say("Stopped. Jobs that have not ended go on when a service or a worker next runs.");
        return Exit.DONE;
    }
}
