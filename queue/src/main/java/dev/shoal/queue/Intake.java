package dev.shoal.queue;

import dev.shoal.chains.AtomicFiles;
import dev.shoal.data.InputException;
import dev.shoal.jobs.Pipeline;
import dev.shoal.jobs.StoredJob;
import dev.shoal.jobs.catalogue.Preview;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.core.Plan;
import dev.shoal.jobs.core.RunsRequest;
import dev.shoal.jobs.files.Disk;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.jobs.source.CheckContext;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Checks a job against the limits, and makes it durable: first a draft, then its run folder, and then its row. */
final class Intake {
    private final Sql sql;
    private final JobTable table;
    private final Sweeper sweeper;
    private final Store store;
    private final QueueSettings settings;
    /** Checking a job builds its graph, so many at once would crowd out the running jobs, or fill the heap. */
    private final Semaphore checking = new Semaphore(2, true);

    Intake(Sql sql, Sweeper sweeper, Store store, QueueSettings settings) {
        this.sql = sql;
        table = new JobTable(sql);
        this.sweeper = sweeper;
        this.store = store;
        this.settings = settings;
    }

    /** If it throws, no job will run. */
    JobRow accept(Job job, List<String> earlierNotices, JobQueue.@Nullable Key key) {
        sweeper.hideWithdrawn();
        Optional<JobRow> repeated = repeated(key);
        if (repeated.isPresent()) {
            return repeated.get();
        }
        if (job.samples()) {
            settings.limits().admit(job.sampler());
        }
        requireRoom();
        List<String> notices = new ArrayList<>(earlierNotices);
        if (job.sampler().threads() != null
                && job.sampler().threads() > Runtime.getRuntime().availableProcessors()) {
            notices.add("A job gets no more threads than its worker has cores. The results are the same.");
        }
        return inTurn(() -> {
            Job placed = job.withRuns(run -> succeeded(run.name()));
            return write(Pipeline.check(placed, context().telling(notices::add)), notices, key);
        });
    }

    Preview preview(Job job) {
        return inTurn(() -> Preview.of(job, context()));
    }

    private <T> T inTurn(Supplier<T> check) {
        checking.acquireUninterruptibly();
        try {
            return check.get();
        } finally {
            checking.release();
        }
    }

    /** The job that is checked shares the memory with those that run. */
    private CheckContext context() {
        return new CheckContext(notice -> {}, settings.limits().graphNodes(), settings.workers() + 1);
    }

    private Optional<JobRow> repeated(JobQueue.@Nullable Key key) {
        if (key == null) {
            return Optional.empty();
        }
        Optional<JobRow> earlier = table.withKey(key.value());
        if (earlier.isPresent() && !key.requestDigest().equals(earlier.get().requestDigest())) {
            throw new QueueException(
                    QueueException.Reason.KEY_REUSED,
                    "This Idempotency-Key came with another request, which is job "
                            + earlier.get().id() + ". Give each job a key of its own.");
        }
        return earlier;
    }

    void requireRoom() {
        Limits limits = settings.limits();
        if (store.isFull()) {
            throw new QueueException(QueueException.Reason.UNAVAILABLE, Store.FULL);
        }
        if (table.waiting() >= limits.queuedJobs()) {
            throw new QueueException(
                    QueueException.Reason.FULL,
                    "The queue has reached its limit of " + limits.queuedJobs()
                            + " waiting jobs (--max-queued). Try again later.");
        }
        if (limits.storeIsFull(table.bytes())) {
            throw new QueueException(
                    QueueException.Reason.FULL, limits.fullStore() + " Delete some jobs, and try again.");
        }
    }

    /** The runs of a projection are the ids of jobs that have succeeded here, and never paths. */
    private Path succeeded(String id) {
        JobRow job = table.find(id)
                .orElseThrow(() -> new InputException("runs: there is no job '" + id + "'. Give the id of a fit."));
        JobStatus.State state = job.status().state();
        if (state != JobStatus.State.SUCCEEDED) {
            throw new InputException("runs: the job " + id + " is " + state.label() + ". It must have succeeded.");
        }
        return store.folder(job);
    }

    private JobRow write(Plan<?> plan, List<String> notices, JobQueue.@Nullable Key key) {
        String id = UUID.randomUUID().toString();
        Optional<JobRow> added = Optional.empty();
        try {
            new Drafts(sql).begin(id);
            List<JobTable.Entry> parts = prepare(plan, id);
            added = add(new JobTable.Entry(id, id, plan.job()), parts, notices, key);
        } finally {
            if (added.isEmpty()) {
                sweeper.withdraw(id);
            }
        }
        return added.or(() -> repeated(key))
                .orElseThrow(() -> new QueueException(
                        QueueException.Reason.CONFLICT, "The job with this key has just been deleted."));
    }

    /** Empty if the key is taken. The row is read before the commit, so that no failure can follow that. */
    private Optional<JobRow> add(
            JobTable.Entry whole, List<JobTable.Entry> parts, List<String> notices, JobQueue.@Nullable Key key) {
        String id = whole.id();
        long bytes = store.contents(id).bytes();

        return sql.transaction(in -> {
            JobTable jobs = new JobTable(in);
            if (!new Drafts(in).finish(id)) {
                throw new QueueException(
                        QueueException.Reason.UNAVAILABLE, "The job took too long to store. Submit it again.");
            }
            if (jobs.insert(whole, parts, notices, key, bytes)
                    && whole.job().request() instanceof RunsRequest request) {
                Uses uses = new Uses(in);
                uses.add(id, request);
                List<String> lacking = uses.hold(id);
                if (!lacking.isEmpty()) {
                    throw new InputException("runs: the job " + lacking.get(0) + " has just been deleted or resumed.");
                }
            }
            return jobs.find(id);
        });
    }

    private List<JobTable.Entry> prepare(Plan<?> plan, String id) {
        Path dir = store.path().resolve(id);
        try {
            AtomicFiles.createFolder(dir);
            List<JobTable.Entry> parts = new ArrayList<>();
            // On one machine a job has every core already, so only a cluster gains by splitting it.
            for (Path part : Pipeline.prepare(plan, dir, settings.isCluster())) {
                String folder = store.path().relativize(part).toString().replace(File.separatorChar, '/');
                parts.add(
                        new JobTable.Entry(UUID.randomUUID().toString(), folder, StoredJob.read(RunFolder.open(part))));
            }
            return parts;
        } catch (IOException e) {
            throw unwritable(Disk.fault(e), e);
        } catch (UncheckedIOException e) {
            throw unwritable(Disk.fault(Objects.requireNonNull(e.getCause())), e);
        } catch (InputException e) {
            throw unwritable(String.valueOf(e.getMessage()), e);
        }
    }

    private QueueException unwritable(String reason, Exception cause) {
        return new QueueException(
                QueueException.Reason.UNAVAILABLE,
                "The job was not accepted, as the store cannot be written. " + store.unplaced(reason),
                cause);
    }
}
