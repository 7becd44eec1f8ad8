package dev.shoal.queue;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Frees the space of deleted jobs, and of submissions that never became jobs. */
final class Sweeper {
    /** In a cluster, a younger draft may be in another process's hands. A slower one is refused, and loses nothing. */
    private static final Duration TIME_TO_SUBMIT = Duration.ofMinutes(1);

    private final JobTable table;
    private final Uses uses;
    private final Drafts drafts;
    private final Store store;
    private final Worker worker;
    private final long openedAt = System.currentTimeMillis();
    private final boolean shared;
    private final Set<String> refused = ConcurrentHashMap.newKeySet();
    private boolean remnantsSwept;

    Sweeper(Sql sql, Store store, Worker worker, boolean shared) {
        table = new JobTable(sql);
        uses = new Uses(sql);
        drafts = new Drafts(sql);
        this.store = store;
        this.worker = worker;
        this.shared = shared;
    }

    /**
     * Undoes a submission whose client is told of a failure. A commit that was not confirmed may have been made all the
     * same, so the folder goes at once, without which the job cannot run, and any row once the database answers.
     */
    void withdraw(String id) {
        refused.add(id);
        try {
            store.remove(id);
        } catch (IOException e) {
            // The next sweep tries again, and reports it.
        }
    }

    /** Takes any rows of withdrawn submissions out of sight, which frees their idempotency keys. */
    void hideWithdrawn() {
        for (String id : List.copyOf(refused)) {
            if (table.find(id).isPresent()) {
                table.markDeleted(id);
            }
            drafts.abandon(id);
            refused.remove(id);
        }
    }

    synchronized void sweep() throws IOException {
        try {
            for (JobRow job : table.deleted()) {
                finishDeleting(job);
            }
            hideWithdrawn();
            sweepDrafts();
            sweepRemnants();
        } finally {
            store.reserve().refill();
        }
    }

    private void finishDeleting(JobRow job) throws IOException {
        List<JobRow> rows =
                Stream.concat(Stream.of(job), table.parts(job.id()).stream()).toList();
        if (rows.stream().allMatch(row -> worker.stop(row.id()).isDone())
                && uses.dependents(job.id()).isEmpty()) {
            store.remove(job.id());
            for (JobRow row : rows) {
                Lease.forget(store, row);
            }
            uses.forget(job.id());
            table.purge(job.id());
        }
    }

    private void sweepDrafts() throws IOException {
        drafts.abandonBefore(shared ? System.currentTimeMillis() - TIME_TO_SUBMIT.toMillis() : openedAt);
        for (String id : drafts.abandoned()) {
            // A database restored from a backup may hold the draft of a job that went on to run.
            if (store.contents(id).mark() == 0) {
                store.remove(id);
            }
            drafts.forget(id);
        }
    }

    /** Once, as it reads the whole store. */
    private void sweepRemnants() throws IOException {
        if (!remnantsSwept) {
            for (String id : store.remnants()) {
                if (!drafts.isDraftOrJob(id)) {
                    store.remove(id);
                }
            }
            remnantsSwept = true;
        }
    }
}
