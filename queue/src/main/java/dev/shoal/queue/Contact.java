package dev.shoal.queue;

import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * How long this process has been in unbroken touch with the database. A worker's silence shows its death only if the
 * database was there to hear it.
 */
final class Contact {
    static final Duration BETWEEN_PROBES = Duration.ofMillis(200);

    /** HikariCP waits up to 5 s between its tries to connect, so a healthy worker may be back that much later. */
    private static final long NANOS_TO_RECONNECT = 5_000_000_000L;

    private static final long SECOND = 1_000_000_000L;

    private final Runnable probe;
    private final LongSupplier clock;
    private final long takeover;
    private long answeredAt;
    private long steadyAt;
    private boolean failing;

    /** The clock counts nanoseconds. A process that has just started cannot know what went before, and so waits too. */
    Contact(Runnable probe, LongSupplier clock, double takeoverSeconds) {
        this.probe = probe;
        this.clock = clock;
        takeover = (long) (takeoverSeconds * SECOND);
        answeredAt = clock.getAsLong();
        steadyAt = answeredAt + takeover;
    }

    void probe() {
        try {
            probe.run();
        } catch (QueueException e) {
            failed();
            throw e;
        }
        answered();
    }

    private synchronized void failed() {
        failing = true;
    }

    private synchronized void answered() {
        long now = clock.getAsLong();
        if (isBroken(now)) {
            steadyAt = now + Math.max(takeover, NANOS_TO_RECONNECT + takeover / 3);
        }
        answeredAt = now;
        failing = false;
    }

    /** A database that hangs, or a pool that waits for a connection, gives no error but only a late answer. */
    private boolean isBroken(long now) {
        return failing || now - answeredAt > Math.max(SECOND, takeover / 3);
    }

    /** Whether every healthy worker has had a whole takeover period in which to be heard. */
    synchronized boolean isSteady() {
        long now = clock.getAsLong();
        return !isBroken(now) && now - steadyAt >= 0;
    }

    synchronized boolean isLost() {
        return failing || clock.getAsLong() - answeredAt > NANOS_TO_RECONNECT;
    }
}
