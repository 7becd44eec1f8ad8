package dev.shoal.queue;

import dev.shoal.chains.AtomicFiles;
import dev.shoal.data.InputException;
import dev.shoal.jobs.Disk;
import dev.shoal.jobs.Job;
import dev.shoal.jobs.Pipeline;
import dev.shoal.jobs.Plan;
import dev.shoal.jobs.RunFolder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Checks a job against the limits, and makes it durable: first its run folder, and then its row. */
final class Intake {
    private final JobTable table;
    private final Store store;
    private final QueueSettings settings;
    /** Checking a job builds its graph, so many at once would crowd out the running jobs, or fill the heap. */
    private final Semaphore checking = new Semaphore(2, true);

    Intake(JobTable table, Store store, QueueSettings settings) {
        this.table = table;
        this.store = store;
        this.settings = settings;
    }

    /** Returns the job's id. */
    String accept(Job job, List<String> earlierNotices, JobQueue.@Nullable Key key) {
        Optional<String> repeated = repeated(key);
        if (repeated.isPresent()) {
            return repeated.get();
        }
        settings.limits().admit(job);
        requireRoom();
        List<String> notices = new ArrayList<>(earlierNotices);
        if (job.sampler().threads() != null
                && job.sampler().threads() > Runtime.getRuntime().availableProcessors()) {
            notices.add("A job gets no more threads than its worker has cores. The results are the same.");
        }
        checking.acquireUninterruptibly();
        try {
            return write(
                    Pipeline.check(
                            job.withRuns(this::succeeded),
                            notices::add,
                            settings.limits().graphNodes()),
                    notices,
                    key);
        } finally {
            checking.release();
        }
    }

    private Optional<String> repeated(JobQueue.@Nullable Key key) {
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
        return earlier.map(JobRow::id);
    }

    void requireRoom() {
        Limits limits = settings.limits();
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
        return store.path().resolve(job.folder());
    }

    private String write(Plan plan, List<String> notices, JobQueue.@Nullable Key key) {
        String id = UUID.randomUUID().toString();
        List<JobTable.Entry> parts = prepare(plan, id);
        // If the commit is in doubt the folder stays, as the job may exist.
        if (table.insert(
                new JobTable.Entry(id, id, plan.job()),
                parts,
                notices,
                key,
                store.contents(id).bytes())) {
            return id;
        }
        discard(id);
        return repeated(key)
                .orElseThrow(() -> new QueueException(
                        QueueException.Reason.CONFLICT, "The job with this key has just been deleted."));
    }

    private List<JobTable.Entry> prepare(Plan plan, String id) {
        Path dir = store.path().resolve(id);
        try {
            AtomicFiles.createFolder(dir);
            List<JobTable.Entry> parts = new ArrayList<>();
            // On one machine a job has every core already, so only a cluster gains by splitting it.
            for (Path part : Pipeline.prepare(plan, dir, settings.isCluster())) {
                String folder = store.path().relativize(part).toString().replace(File.separatorChar, '/');
                parts.add(new JobTable.Entry(
                        UUID.randomUUID().toString(),
                        folder,
                        RunFolder.open(part).job()));
            }
            return parts;
        } catch (IOException | InputException e) {
            discard(id);
            String reason = e instanceof IOException fault ? Disk.reason(fault) + "." : e.getMessage();
            throw new QueueException(
                    QueueException.Reason.UNAVAILABLE,
                    "The job was not accepted, as the store cannot be written: " + reason,
                    e);
        }
    }

    private void discard(String id) {
        try {
            store.remove(id);
        } catch (IOException e) {
            LoggerFactory.getLogger(Intake.class)
                    .warn("Cannot remove {}, which belongs to no job: {}", id, Disk.reason(e));
        }
    }
}
