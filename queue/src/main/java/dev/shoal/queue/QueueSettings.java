package dev.shoal.queue;

import dev.shoal.data.InputException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where a queue keeps its jobs, and how many this process runs. Values out of range are an {@link InputException}.
 *
 * @param database a JDBC URL; null for an SQLite file in the store
 * @param password of the database, where the URL has none
 * @param workers how many jobs this process runs at once; 0 leaves them to others
 * @param takeoverSeconds how long a worker of a cluster may be silent before another takes its job
 */
public record QueueSettings(
        Path store,
        @Nullable String database,
        @Nullable String password,
        int workers,
        double takeoverSeconds,
        Limits limits) {
    public static final int TAKEOVER_SECONDS = 8;

    public QueueSettings {
        if (workers < 0 || workers > 256) {
            throw new InputException("--workers must be from 0 to 256, not " + workers + ".");
        }
        if (!(takeoverSeconds >= 1 && takeoverSeconds <= 86_400)) {
            throw new InputException("--takeover-seconds must be from 1 to 86400, not " + takeoverSeconds + ".");
        }
        if (database != null && !database.startsWith("jdbc:postgresql:") && !database.startsWith("jdbc:sqlite:")) {
            throw new InputException(
                    "--db must be a JDBC URL, as jdbc:postgresql://HOST/DATABASE?user=NAME or jdbc:sqlite:FILE.");
        }
    }

    /** One machine, with the usual limits. */
    public static QueueSettings local(Path store, int workers) {
        return new QueueSettings(store, null, null, workers, TAKEOVER_SECONDS, Limits.DEFAULT);
    }

    public QueueSettings withLimits(Limits others) {
        return new QueueSettings(store, database, password, workers, takeoverSeconds, others);
    }

    /** Whether other processes may share the jobs. */
    public boolean isCluster() {
        return database != null && database.startsWith("jdbc:postgresql:");
    }

    /** Without the URL and the password, which are secrets. */
    @Override
    public String toString() {
        return "QueueSettings[" + store + "]";
    }
}
