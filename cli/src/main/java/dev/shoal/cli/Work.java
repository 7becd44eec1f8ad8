package dev.shoal.cli;

import dev.shoal.data.InputException;
import dev.shoal.queue.JobQueue;
import dev.shoal.queue.Limits;
import dev.shoal.queue.QueueSettings;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(description = "Run the jobs of a cluster.")
final class Work extends ShoalCommand {
    @Mixin
    QueueFlags flags = new QueueFlags();

    @Override
    @SuppressWarnings("try") // The queue works for as long as it is open.
    int run(Console console) throws IOException {
        console.heedInterruption();
        Limits usual = Limits.DEFAULT;
        QueueSettings settings = flags.settings(usual.chains(), usual.graphNodes(), usual.queuedJobs());
        if (!settings.isCluster()) {
            throw new InputException("A worker needs --db, with the PostgreSQL URL that its service has."
                    + " On one machine, shoal serve runs the jobs itself.");
        }
        if (settings.workers() == 0) {
            throw new InputException("--workers must be at least 1 for a worker.");
        }
        try (JobQueue queue = JobQueue.open(settings)) {
            console.print("Working on the jobs in " + settings.store() + "\n");
            console.awaitInterruption();
        }
        console.say("Stopped. Any job that was running goes to the next free worker.");
        return Exit.DONE;
    }
}
