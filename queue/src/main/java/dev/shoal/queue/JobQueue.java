package dev.shoal.queue;

import com.zaxxer.hikari.HikariDataSource;
import dev.shoal.data.InputException;
import dev.shoal.jobs.Extension;
import dev.shoal.jobs.catalogue.Preview;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.run.RunFolder;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The jobs of a service. One that has been accepted outlasts any crash, and ends with the draws of an undisturbed run.
 * Any method may throw a {@link QueueException}.
 */
public final class JobQueue implements AutoCloseable {
    private static final int SECONDS_TO_STOP = 2;

    private final Store store;
    private final Limits limits;
    private final HikariDataSource database;
    private final JobTable table;
    private final Uses uses;
    private final Intake intake;
    private final Resumption resumption;
    private final Sweeper sweeper;
    private final Contact contact;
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
        limits = settings.limits();
        database = Database.open(settings, store);
        Sql sql = new Sql(database, store.reserve()::giveUpPiece);
        table = new JobTable(sql);
        uses = new Uses(sql);
        worker = new Worker(table, store, settings);
        sweeper = new Sweeper(sql, store, worker, settings.isCluster());
        intake = new Intake(sql, sweeper, store, settings);
        resumption = new Resumption(sql, store, settings.limits());
        contact = new Contact(() -> sql.number("SELECT 1"), System::nanoTime, settings.takeoverSeconds());
        dispatcher = new Dispatcher(database, table, worker, contact, settings);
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
        try {
            queue.start(settings.isCluster());
            return queue;
        } catch (RuntimeException e) {
            queue.close();
            throw e;
        }
    }

    private void start(boolean shared) {
        uses.addMissing(store);
        if (!shared) {
            table.unpickAll();
        }
        dispatcher.repeat("reach the job database", Contact.BETWEEN_PROBES, contact::probe);
        dispatcher.repeat("record progress", Duration.ofMillis(200), worker::watch);
        dispatcher.repeat("schedule jobs", Duration.ofMillis(250), this::advance);
        dispatcher.repeat("tidy the store", Duration.ofSeconds(2), sweeper::sweep);
        dispatcher.start();
    }

    private void advance() {
        table.settleCancelled();
        dispatcher.schedule();
    }

    /**
     * Checks a job and queues it. A job that cannot be run, or passes a limit, is an {@link InputException}.
     *
     * @param notices from reading the request
     * @param key if an earlier request had it, that one's job is returned
     */
    public JobStatus submit(Job job, List<String> notices, @Nullable Key key) {
        JobRow accepted = intake.accept(job, notices, key);
        soon(dispatcher::schedule);
        return status(accepted);
    }

    public Limits limits() {
        return limits;
    }

    /** What a job would fit, within the limits of this queue. Nothing is stored. */
    public Preview preview(Job job) {
        return intake.preview(job);
    }

    /** Does now what would be done within moments anyway, so that a failure need not reach the caller. */
    private static void soon(Dispatcher.Chore chore) {
        try {
            chore.run();
        } catch (Exception e) {
            LoggerFactory.getLogger(JobQueue.class).debug("Left for later", e);
        }
    }

    private JobRow row(String id) {
        return table.find(id)
                .orElseThrow(
                        () -> new QueueException(QueueException.Reason.NO_SUCH_JOB, "There is no job '" + id + "'."));
    }

    /** Whether it is certain that there is no such job. It throws nothing. */
    public boolean lacks(String id) {
        try {
            return table.find(id).isEmpty();
        } catch (QueueException e) {
            return false;
        }
    }

    public JobStatus status(String id) {
        return status(row(id));
    }

    /** It asks the database nothing more about a job that is queued, such as one that has just been accepted. */
    private JobStatus status(JobRow job) {
        JobStatus status = job.status();
        boolean mayBeUsed = status.state() != JobStatus.State.QUEUED;
        return status.with(resumption.of(job), mayBeUsed ? uses.dependents(job.id()) : List.of());
    }

    /** The cursor is null for the first page, and the state for jobs in any. */
    public Page list(int limit, @Nullable Long cursor, JobStatus.@Nullable State state) {
        List<JobRow> rows = table.before(Objects.requireNonNullElse(cursor, Long.MAX_VALUE), state, limit + 1);
        return new Page(
                rows.stream().limit(limit).map(this::status).toList(),
                rows.size() > limit ? Long.valueOf(rows.get(limit - 1).number()) : null);
    }

    public RunFolder folder(String id) {
        return RunFolder.open(store.folder(row(id)));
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

    /** Queues a job that has ended again. A new rule that the job cannot take is an {@link InputException}. */
    public JobStatus resume(String id, Extension rule) {
        JobRow job = row(id);
        resumption.require(job, rule);
        intake.requireRoom();
        JobStatus queued = resumption.queue(job, rule);
        soon(dispatcher::schedule);
        return queued;
    }

    /** Stops a job, and removes it. Its folder goes too, once no queued or running job reads it. */
    public void delete(String id) {
        String parent = row(id).status().parent();
        if (parent != null) {
            throw new QueueException(
                    QueueException.Reason.CONFLICT, "This job is a part of job " + parent + ". Delete that one.");
        }
        try {
            table.markDeleted(id);
        } catch (QueueException e) {
            if (!Sql.isFull(e) || !uses.dependents(id).isEmpty()) {
                throw e;
            }
            // The reserve is spent, so the room to record the deletion must come from the job's own files.
            awaitStop(id);
            soon(() -> store.remove(id));
            table.markDeleted(id);
        }
        awaitStop(id);
        soon(sweeper::sweep);
    }

    /** Why no job can be accepted at present; empty if one can. It answers at once, even if the database does not. */
    public Optional<String> trouble() {
        if (contact.isLost()) {
            return Optional.of("The job database does not answer.");
        }
        return store.isFull() ? Optional.of(Store.FULL) : Optional.empty();
    }

    public Map<JobStatus.State, Long> counts() {
        return table.counts();
    }

    /** A message in which each run folder goes by its job's id. */
    public String unplaced(String message) {
        return store.unplaced(message);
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
