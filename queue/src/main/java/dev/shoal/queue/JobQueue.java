package dev.shoal.queue;

import com.zaxxer.hikari.HikariDataSource;
import dev.shoal.data.InputException;
import dev.shoal.jobs.Job;
import dev.shoal.jobs.RunFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The jobs of a service. One that has been accepted outlasts any crash, and ends with the draws of an undisturbed run.
 * Any method may throw a {@link QueueException}.
 */
public final class JobQueue implements AutoCloseable {
    private static final int SECONDS_TO_STOP = 2;

    private final Store store;
    private final HikariDataSource database;
    private final JobTable table;
    private final Intake intake;
    private final Worker worker;
    private final Dispatcher dispatcher;

    /** An idempotency key, with a digest of the request that it came with. */
    public record Key(String value, String requestDigest) {}

    /**
     * Some jobs, newest first.
     *
     * @param next the cursor of the following page; null on the last
     */
    public record Page(List<JobStatus> jobs, @Nullable Long next) {}

    /** How long a job waited to start, and how long it then took. */
    public record Timing(Duration waited, Duration ran) {}

    private JobQueue(QueueSettings settings, Store store) {
        this.store = store;
        database = Database.open(settings, store);
        table = new JobTable(new Sql(database));
        intake = new Intake(table, store, settings);
        worker = new Worker(table, store, settings);
        dispatcher = new Dispatcher(database, table, worker, settings);
    }

    /** Opens the queue, and goes on with its jobs. What cannot be opened is an {@link InputException}. */
    public static JobQueue open(QueueSettings settings) throws IOException {
        Store store = new Store(settings.store(), settings.isCluster());
        JobQueue queue;
        try {
            queue = new JobQueue(settings, store);
        } catch (RuntimeException e) {
            store.close();
            throw e;
        }
        if (!settings.isCluster()) {
            queue.table.unpickAll();
        }
        queue.dispatcher.repeat("record progress", Duration.ofMillis(200), Executors.callable(queue.worker::watch));
        queue.dispatcher.repeat("schedule jobs", Duration.ofMillis(250), Executors.callable(queue::advance));
        queue.dispatcher.repeat("tidy the store", Duration.ofSeconds(5), queue::tidy);
        queue.dispatcher.start();
        return queue;
    }

    private void advance() {
        table.settleCancelled();
        dispatcher.schedule();
    }

    /** Finishes the deletions that were cut short. */
    private synchronized boolean tidy() throws IOException {
        for (JobRow job : table.deleted()) {
            List<JobRow> rows = Stream.concat(Stream.of(job), table.parts(job.id()).stream())
                    .toList();
            if (rows.stream().allMatch(row -> worker.stop(row.id()).isDone())) {
                store.remove(job.id());
                for (JobRow row : rows) {
                    Lease.forget(store, row);
                }
                table.purge(job.id());
            }
        }
        store.reserve();
        return true;
    }

    /**
     * Checks a job and queues it. A job that cannot be run, or passes a limit, is an {@link InputException}.
     *
     * @param notices from reading the request
     * @param key if an earlier request had it, that one's job is returned
     */
    public JobStatus submit(Job job, List<String> notices, @Nullable Key key) {
        JobStatus accepted = row(intake.accept(job, notices, key)).status();
        soon(Executors.callable(dispatcher::schedule));
        return accepted;
    }

    /** Does now what would be done within moments anyway, so that a failure need not reach the caller. */
    private static void soon(Callable<?> chore) {
        try {
            chore.call();
        } catch (Exception e) {
            LoggerFactory.getLogger(JobQueue.class).debug("Left for later", e);
        }
    }

    private JobRow row(String id) {
        return table.find(id)
                .orElseThrow(
                        () -> new QueueException(QueueException.Reason.NO_SUCH_JOB, "There is no job '" + id + "'."));
    }

    public JobStatus status(String id) {
        return row(id).status();
    }

    /** The cursor is null for the first page, and the state for jobs in any. */
    public Page list(int limit, @Nullable Long cursor, JobStatus.@Nullable State state) {
        List<JobRow> rows = table.before(Objects.requireNonNullElse(cursor, Long.MAX_VALUE), state, limit + 1);
        return new Page(
                rows.stream().limit(limit).map(JobRow::status).toList(),
                rows.size() > limit ? Long.valueOf(rows.get(limit - 1).number()) : null);
    }

    public RunFolder folder(String id) {
        return RunFolder.open(store.path().resolve(row(id).folder()));
    }

    /** Stops a job, which keeps its draws. One that is running stays so for a moment. Cancelling twice is no fault. */
    public JobStatus cancel(String id) {
        JobStatus.State state = status(id).state();
        if (state.hasEnded() && state != JobStatus.State.CANCELLED) {
            throw new QueueException(QueueException.Reason.CONFLICT, "The job has already " + state.label() + ".");
        }
        table.cancel(id);
        awaitStop(id);
        return status(id);
    }

    private void awaitStop(String id) {
        worker.stop(id)
                .copy()
                .completeOnTimeout(false, SECONDS_TO_STOP, TimeUnit.SECONDS)
                .join();
    }

    /** Queues a failed or cancelled job again. It goes on from its checkpoint. */
    public JobStatus resume(String id) {
        JobStatus.State state = whole(id, "Resume").state();
        if (state != JobStatus.State.FAILED && state != JobStatus.State.CANCELLED) {
            throw new QueueException(
                    QueueException.Reason.CONFLICT,
                    "Only a failed or cancelled job can be resumed, and this one's state is " + state.label() + ".");
        }
        intake.requireRoom();
        table.requeue(id);
        JobStatus queued = status(id);
        soon(Executors.callable(dispatcher::schedule));
        return queued;
    }

    /** Stops a job, and removes it with its folder. */
    public void delete(String id) {
        whole(id, "Delete");
        // On a full disk, a deletion needs a little room before it gives any.
        if (store.isNearlyFull()) {
            store.releaseReserve();
        }
        table.markDeleted(id);
        awaitStop(id);
        soon(this::tidy);
    }

    private JobStatus whole(String id, String verb) {
        JobStatus job = status(id);
        if (job.parent() != null) {
            throw new QueueException(
                    QueueException.Reason.CONFLICT,
                    "This job is a part of job " + job.parent() + ". " + verb + " that one.");
        }
        return job;
    }

    public Map<JobStatus.State, Long> counts() {
        return table.counts();
    }

    public Path store() {
        return store.path();
    }

    /** What all run folders take. */
    public long storeBytes() {
        return table.bytes();
    }

    /** Of the jobs that have ended, on any worker, since a process of this service last asked. */
    public List<Timing> takeTimings() {
        return table.takeTimings();
    }

    /** Hands back the running jobs, with their draws, for the next start or for another worker. */
    @Override
    public void close() throws IOException {
        try (store;
                database;
                dispatcher) {
            worker.close();
        }
    }
}
