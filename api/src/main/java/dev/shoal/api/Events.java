package dev.shoal.api;

import dev.shoal.jobs.json.Json;
import dev.shoal.queue.JobQueue;
import dev.shoal.queue.JobStatus;
import dev.shoal.queue.QueueException;
import io.javalin.http.Context;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Jobs' statuses as server-sent events. One thread serves every stream, and waits for none: a client that is slow to
 * read skips to the latest status. It asks the queue, and so also sees jobs that run on other machines.
 */
final class Events implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Events.class);
    private static final int MOST_STREAMS = 1000;
    private static final int TICK_MILLIS = 200;
    /** A comment in this much silence keeps proxies from hanging up, and finds out that a client has gone. */
    private static final int QUIET_TICKS = 10_000 / TICK_MILLIS;

    private final JobQueue queue;
    private final Set<Listener> listeners = ConcurrentHashMap.newKeySet();
    private final ScheduledExecutorService clock =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "shoal-events"));

    private record Event(String text, boolean last) {
        static Event of(JobStatus job) {
            return new Event("data: " + Json.tree(job) + "\n\n", job.state().hasEnded());
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A tick catches its own failures.
    Events(JobQueue queue) {
        this.queue = queue;
        clock.scheduleWithFixedDelay(this::tick, TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
    }

    int streams() {
        return listeners.size();
    }

    void open(Context context, JobStatus job) throws IOException {
        if (listeners.size() >= MOST_STREAMS) {
            throw Problems.busy(context, "The service has its limit of " + MOST_STREAMS + " event streams open.");
        }
        context.contentType("text/event-stream").header("X-Accel-Buffering", "no");
        if (Replies.endsWithHeaders(context)) {
            return;
        }
        Listener listener = new Listener(job, context.res().getOutputStream());
        context.future(() -> {
            listeners.add(listener);
            listener.out.setWriteListener(listener);
            return listener.ended;
        });
    }

    private void tick() {
        try {
            Map<String, Event> latest = new HashMap<>();
            for (Listener listener : listeners) {
                listener.offer(latest.computeIfAbsent(listener.id, this::event));
            }
        } catch (QueueException e) {
            LOG.warn("Cannot read the status of jobs, so their event streams end. {}", e.getMessage());
            listeners.forEach(Listener::end);
        } catch (RuntimeException e) {
            LOG.warn("Cannot read the status of jobs, so their event streams end", e);
            listeners.forEach(Listener::end);
        }
    }

    private Event event(String id) {
        try {
            return Event.of(queue.status(id));
        } catch (QueueException e) {
            if (e.reason() == QueueException.Reason.NO_SUCH_JOB) {
                return new Event(": deleted\n\n", true);
            }
            throw e;
        }
    }

    @Override
    public void close() {
        clock.shutdown();
        listeners.forEach(Listener::end);
    }

    private final class Listener implements WriteListener {
        final String id;
        final ServletOutputStream out;
        final CompletableFuture<Boolean> ended = new CompletableFuture<>();

        private Event latest;
        private @Nullable String unsent;
        private boolean unflushed;
        private boolean begun;
        private int quietTicks;

        Listener(JobStatus job, ServletOutputStream out) {
            this.out = out;
            id = job.id();
            latest = Event.of(job);
            unsent = latest.text();
        }

        synchronized void offer(Event event) {
            if (!begun) {
                return;
            }
            if (!latest.last() && !event.equals(latest)) {
                latest = event;
                unsent = event.text();
            } else if (unsent == null && ++quietTicks >= QUIET_TICKS) {
                unsent = ": waiting\n\n";
            }
            onWritePossible();
        }

        @Override
        public synchronized void onWritePossible() {
            begun = true;
            try {
                while (!ended.isDone() && out.isReady()) {
                    if (unsent != null) {
                        out.write(unsent.getBytes(StandardCharsets.UTF_8));
                        unsent = null;
                        unflushed = true;
                        quietTicks = 0;
                    } else if (unflushed) {
                        out.flush();
                        unflushed = false;
                    } else if (latest.last()) {
                        end();
                    } else {
                        return;
                    }
                }
            } catch (IOException e) {
                onError(e);
            }
        }

        @Override
        public void onError(Throwable clientGone) {
            end();
        }

        void end() {
            listeners.remove(this);
            ended.complete(true);
        }
    }
}
