package dev.shoal.queue;

import org.jspecify.annotations.Nullable;

/** A request that is sound in itself, but that the queue cannot meet. The message is for the user. */
public final class QueueException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Reason reason;

    /** Why not. */
    public enum Reason {
        NO_SUCH_JOB,
        /** The job is in the wrong state. */
        CONFLICT,
        /** The idempotency key belongs to another request. */
        KEY_REUSED,
        /** A limit has been reached, for now. */
        FULL,
        /** The database or the store cannot be used, for now. */
        UNAVAILABLE
    }

    QueueException(Reason reason, String message) {
        this(reason, message, null);
    }

    QueueException(Reason reason, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
