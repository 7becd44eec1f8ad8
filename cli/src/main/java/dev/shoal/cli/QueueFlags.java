package dev.shoal.cli;

import dev.shoal.data.InputException;
import dev.shoal.queue.Limits;
import dev.shoal.queue.QueueSettings;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that a service and its workers share. */
final class QueueFlags {
    @Option(names = "--store", paramLabel = "DIR", description = "Where the jobs are kept (default: shoal-store).")
    Path store = Path.of("shoal-store");

    @Option(
            names = "--db",
            paramLabel = "JDBC_URL",
            description = "A cluster's database, as jdbc:postgresql://HOST/DATABASE?user=NAME,"
                    + " with the password in SHOAL_DB_PASSWORD. Default: a file in the store.")
    @Nullable
    String database;

    @Option(
            names = "--workers",
            paramLabel = "N",
            description = "How many jobs this process runs at once (default: 1, on every core).")
    int workers = 1;

    @Option(
            names = "--takeover-seconds",
            paramLabel = "S",
            description = "In a cluster, how long a worker may be silent before another takes its job (default: 8).")
    @Nullable
    Double takeoverSeconds;

    @Option(
            names = "--max-draws",
            paramLabel = "N",
            description = "Of one fit, over all chains (default: ${DEFAULT-VALUE}).")
    int maxDraws = Limits.DEFAULT.draws();

    @Option(names = "--max-run-seconds", paramLabel = "S", description = "Of one job (default: ${DEFAULT-VALUE}).")
    double maxRunSeconds = Limits.DEFAULT.runSeconds();

    @Option(
            names = "--max-store-mb",
            paramLabel = "MB",
            description = "Of all run folders (default: ${DEFAULT-VALUE}).")
    long maxStoreMegabytes = Limits.DEFAULT.storeMegabytes();

    /** With the limits that only the process which takes requests applies. */
    QueueSettings settings(int maxChains, int maxGraphNodes, int maxQueued) {
        QueueSettings settings = new QueueSettings(
                store,
                database,
                System.getenv("SHOAL_DB_PASSWORD"),
                workers,
                Objects.requireNonNullElse(takeoverSeconds, (double) QueueSettings.TAKEOVER_SECONDS),
                new Limits(maxChains, maxDraws, maxGraphNodes, maxRunSeconds, maxQueued, maxStoreMegabytes));
        if (takeoverSeconds != null && !settings.isCluster()) {
            throw new InputException(
                    "--takeover-seconds belongs to a cluster. Give --db a PostgreSQL URL, or leave it out.");
        }
        return settings;
    }
}
