package dev.shoal.api;

import io.javalin.http.HttpStatus;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the memory and the threads that the bodies in hand can take. A body counts by the bytes that have come, and
 * not by those that it promises, so a slow client holds up nobody.
 */
final class Uploads {
    static final int LEAST_BYTES_A_SECOND = 500;
    /** Each holds one of the server's 250 threads. */
    static final int MOST_AT_ONCE = 128;

    /** How far a client may fall behind the least rate. A fast start earns no more than this. */
    private static final Duration SLACK = Duration.ofSeconds(30);

    private static final int LARGEST_IN_POOL = 3;

    private final long pool;
    private final Duration patience;
    private final LongSupplier clock;
    private int open;
    private long used;
    /** One body may go beyond the pool, or several large ones could each wait for the others to finish. */
    private @Nullable Upload beyondPool;

    /** A body waits for room for as long as the patience. The clock counts nanoseconds. */
    Uploads(int largestBytes, Duration patience, LongSupplier clock) {
        pool = (long) LARGEST_IN_POOL * largestBytes;
        this.patience = patience;
        this.clock = clock;
    }

    /** The refusal is thrown, here or by a later read, if there is no room. */
    synchronized Upload begin(InputStream body, Supplier<RuntimeException> refusal) {
        long deadline = System.nanoTime() + patience.toNanos();
        while (open >= MOST_AT_ONCE) {
            awaitChange(deadline, refusal);
        }
        open++;
        return new Upload(body, refusal);
    }

    private synchronized void take(Upload upload, int bytes) {
        long deadline = System.nanoTime() + patience.toNanos();
        while (!upload.equals(beyondPool)) {
            if (used + bytes <= pool) {
                used += bytes;
                upload.taken += bytes;
                return;
            }
            if (beyondPool == null) {
                beyondPool = upload;
                giveBack(upload);
            } else {
                awaitChange(deadline, upload.refusal);
            }
        }
    }

    private synchronized void giveBack(Upload upload) {
        used -= upload.taken;
        upload.taken = 0;
        notifyAll();
    }

    private synchronized void end(Upload upload) {
        open--;
        if (upload.equals(beyondPool)) {
            beyondPool = null;
        }
        giveBack(upload);
    }

    private synchronized void awaitChange(long deadline, Supplier<RuntimeException> refusal) {
        long left = deadline - System.nanoTime();
        if (left <= 0) {
            throw refusal.get();
        }
        try {
            TimeUnit.NANOSECONDS.timedWait(this, left);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw refusal.get();
        }
    }

    /** One body, whose bytes count until it is closed. */
    final class Upload implements AutoCloseable {
        private final InputStream body;
        private final Supplier<RuntimeException> refusal;
        private long taken;
        private long slack = SLACK.toNanos();

        private Upload(InputStream body, Supplier<RuntimeException> refusal) {
            this.body = body;
            this.refusal = refusal;
        }

        /** Reads to the end, or so many bytes. */
        byte[] read(int most) throws IOException {
            return new FilterInputStream(body) {
                @Override
                public int read(byte[] buffer, int offset, int length) throws IOException {
                    long asked = clock.getAsLong();
                    int count = in.read(buffer, offset, length);
                    if (count > 0) {
                        keepPace(count, clock.getAsLong() - asked);
                        take(Upload.this, count);
                    }
                    return count;
                }
            }.readNBytes(most);
        }

        /** Only the time spent waiting for the client counts against it. */
        private void keepPace(int bytes, long nanos) {
            long earned = TimeUnit.SECONDS.toNanos(bytes) / LEAST_BYTES_A_SECOND;
            slack = Math.min(SLACK.toNanos(), slack - nanos + earned);
            if (slack < 0) {
                throw Problems.of(
                        HttpStatus.REQUEST_TIMEOUT,
                        "The request's body arrives more slowly than " + LEAST_BYTES_A_SECOND
                                + " bytes a second. Send it again, over a better connection.");
            }
        }

        @Override
        public void close() {
            end(this);
        }
    }
}
