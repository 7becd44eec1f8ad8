package dev.shoal.cli;

import dev.shoal.api.Server;
import dev.shoal.api.ServerSettings;
import dev.shoal.queue.JobQueue;
import dev.shoal.queue.QueueSettings;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The only command that loads the HTTP server's classes. */
@Command(description = "Take jobs over HTTP.")
final class Serve extends ShoalCommand {
    @Option(names = "--port", paramLabel = "N", description = "Default: 8080. With 0, any that is free.")
    int port = 8080;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "Default: 127.0.0.1, which only this machine can reach.")
    String host = "127.0.0.1";

    @Option(
            names = "--store",
            paramLabel = "DIR",
            description = "Where each job's run folder goes (default: shoal-store).")
    Path store = Path.of("shoal-store");

    @Option(
            names = "--workers",
            paramLabel = "N",
            description = "How many jobs run at once (default: 1, on every core).")
    int workers = 1;

    @Override
    int run(Console console) throws IOException {
        console.heedInterruption();
        ServerSettings settings = new ServerSettings(
                host,
                port,
                System.getenv("SHOAL_TOKEN"),
                false,
                ServerSettings.BODY_MEGABYTES,
                ServerSettings.JSON_DEPTH);
        try (JobQueue queue = JobQueue.open(QueueSettings.local(store, workers));
                Server server = Server.start(settings, queue)) {
            console.print("Listening on " + server.uri() + "\n");
            console.say("Run folders go to " + store + ". Ctrl-C stops the service.");
            console.awaitInterruption();
        }
        console.say("Stopped. To finish a job that was cut short: shoal resume "
                + Console.quote(store.resolve("ID").toString()));
        return Exit.DONE;
    }
}
