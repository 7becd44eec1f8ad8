package dev.shoal.queue;

import dev.shoal.jobs.Extension;
import dev.shoal.jobs.core.Activity;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.json.Json;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The statements on the table of jobs. Each change of state has a condition that settles any race. */
final class JobTable {
    static final String OPEN = "state IN ('queued', 'running')";
    /** The job, while this attempt is its latest and has not ended. */
    private static final String HELD = "id = ? AND attempt = ? AND worker IS NOT NULL AND NOT deleted";

    private static final String WITH_PARTS = "(id = ? OR parent = ?)";
    private static final String REQUEUE = """
            UPDATE jobs SET state = 'queued', cancel_requested = FALSE, deaths = 0, converged = NULL, error = NULL,
                outlasted_seconds = NULL, started_at = NULL, finished_at = NULL""";

    private final Sql sql;

    /** A job to add, and the folder that has been written for it, relative to the store. */
    record Entry(String id, String folder, Job job) {}

    /** A job that is ready to run. */
    record Due(String id, Instant submitted) {}

    JobTable(Sql sql) {
        this.sql = sql;
    }

    /** Adds a job with its parts, within a transaction. Returns false, and adds nothing, if its key is taken. */
    boolean insert(Entry whole, List<Entry> parts, List<String> notices, JobQueue.@Nullable Key key, long bytes) {
        long now = System.currentTimeMillis();
        SamplerOptions options = whole.job().sampler();
        for (Entry entry : Stream.concat(Stream.of(whole), parts.stream()).toList()) {
            boolean top = entry.id().equals(whole.id());
            Job job = entry.job();
            int added = sql.update(
                    """
                        INSERT INTO jobs (id, parent, folder, kind, model, scenario, stock, notices, max_seconds,
                            threads, lanes, idempotency_key, request_digest, submitted_at, bytes)
                        VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING""",
                    entry.id(),
                    top ? null : whole.id(),
                    entry.folder(),
                    job.kind(),
                    job.model(),
                    job.scenario(),
                    job.stock(),
                    Json.write(top ? notices : List.of()),
                    options.maxSeconds(),
                    options.threads(),
                    options.lanes(),
                    top && key != null ? key.value() : null,
                    top && key != null ? key.requestDigest() : null,
                    now,
                    top ? bytes : 0);
            if (added == 0) {
                return false;
            }
        }
        return true;
    }

    private List<JobRow> where(String condition, @Nullable Object... values) {
        return sql.query("SELECT * FROM jobs WHERE " + condition, JobRow::read, values);
    }

    Optional<JobRow> find(String id) {
        return where("id = ? AND NOT deleted", id).stream().findFirst();
    }

    Optional<JobRow> withKey(String key) {
        return where("idempotency_key = ?", key).stream().findFirst();
    }

    List<JobRow> parts(String id) {
        return where("parent = ? ORDER BY number", id);
    }

    /** Newest first. */
    List<JobRow> before(long number, JobStatus.@Nullable State state, int limit) {
        String rest = "number < ? AND NOT deleted ORDER BY number DESC LIMIT ?";
        return state == null
                ? where(rest, number, limit)
                : where("state = ? AND " + rest, state.label(), number, limit);
    }

    Map<JobStatus.State, Long> counts() {
        Map<JobStatus.State, Long> counts = new EnumMap<>(JobStatus.State.class);
        Stream.of(JobStatus.State.values()).forEach(state -> counts.put(state, 0L));
        sql.query(
                        "SELECT state, COUNT(*) FROM jobs WHERE NOT deleted GROUP BY state",
                        row -> Map.entry(JobStatus.State.of(row.getString(1)), row.getLong(2)))
                .forEach(count -> counts.put(count.getKey(), count.getValue()));
        return counts;
    }

    long waiting() {
        return sql.number("SELECT COUNT(*) FROM jobs WHERE state = 'queued' AND parent IS NULL AND NOT deleted");
    }

    long bytes() {
        return sql.number("SELECT COALESCE(SUM(bytes), 0) FROM jobs");
    }

    void weigh(String id, long bytes) {
        sql.update("UPDATE jobs SET bytes = ? WHERE id = ?", bytes, id);
    }

    /** The jobs that could run, but that the scheduler does not know of. */
    List<Due> unscheduled() {
        return sql.query(
                """
                SELECT id, submitted_at FROM jobs job WHERE %1$s AND NOT deleted
                AND NOT EXISTS (SELECT 1 FROM scheduled_tasks WHERE task_name = ? AND task_instance = job.id)
                AND NOT EXISTS (SELECT 1 FROM jobs part WHERE part.parent = job.id AND part.%1$s)
                ORDER BY number""".formatted(OPEN),
                row -> new Due(row.getString(1), Instant.ofEpochMilli(row.getLong(2))),
                Dispatcher.TASK);
    }

    /** Takes up a job, unless it has ended or another worker has done so since the row was read. */
    Optional<JobRow> claim(JobRow job, String worker, int deaths, long mark) {
        long now = System.currentTimeMillis();
        if (job.status().parent() != null) {
            sql.update(
                    "UPDATE jobs SET state = 'running', started_at = ? WHERE id = ? AND state = 'queued'",
                    now,
                    job.whole());
        }
        String claim = """
                UPDATE jobs SET state = 'running', attempt = attempt + 1, worker = ?, deaths = ?, mark = ?,
                    started_at = COALESCE(started_at, ?)
                WHERE id = ? AND attempt = ? AND %s AND NOT deleted RETURNING *""".formatted(OPEN);
        List<JobRow> claimed = sql.transaction(
                in -> in.query(claim, JobRow::read, worker, deaths, mark, now, job.id(), job.attempt()));
        return claimed.stream().findFirst();
    }

    /** The row as it is now; empty if the job has been deleted or taken over. */
    Optional<JobRow> stillHeld(JobRow job) {
        return where(HELD, job.id(), job.attempt()).stream().findFirst();
    }

    void report(JobRow job, Activity progress) {
        sql.update("UPDATE jobs SET progress = ? WHERE " + HELD, Json.write(progress), job.id(), job.attempt());
    }

    /** The progress of a job whose parts are being run. */
    void reportParts(String id, Activity progress) {
        sql.update(
                "UPDATE jobs SET progress = ? WHERE id = ? AND worker IS NULL AND " + OPEN, Json.write(progress), id);
    }

    void release(JobRow job, Outcome outcome) {
        sql.update(
                "UPDATE jobs SET state = ?, converged = ?, error = ?, finished_at = ?, outlasted_seconds = ?,"
                        + " worker = NULL WHERE " + HELD,
                outcome.state().label(),
                outcome.converged(),
                outcome.error(),
                outcome.state().hasEnded() ? Long.valueOf(System.currentTimeMillis()) : null,
                outcome.outlastedSeconds(),
                job.id(),
                job.attempt());
    }

    /** What no worker holds ends at once, but for a job whose parts have begun: it ends when they have. */
    void cancel(String id) {
        sql.update("UPDATE jobs SET cancel_requested = TRUE WHERE " + WITH_PARTS + " AND " + OPEN, id, id);
        sql.update(
                "UPDATE jobs SET state = 'cancelled', finished_at = ? WHERE " + WITH_PARTS + " AND state = 'queued'",
                System.currentTimeMillis(),
                id,
                id);
    }

    /** Ends the jobs whose parts have all ended, if they were to be cancelled, without waiting for a free worker. */
    void settleCancelled() {
        String condition = """
                state = 'running' AND cancel_requested AND worker IS NULL
                AND NOT EXISTS (SELECT 1 FROM jobs part WHERE part.parent = jobs.id AND part.%s)""".formatted(OPEN);
        if (!where(condition).isEmpty()) {
            sql.update(
                    "UPDATE jobs SET state = 'cancelled', finished_at = ? WHERE " + condition,
                    System.currentTimeMillis());
        }
    }

    /** With its parts that have not succeeded, within a transaction. False if it has changed since it was read. */
    boolean requeue(JobRow job) {
        String unchanged = " WHERE id = ? AND attempt = ? AND state = ? AND NOT deleted";
        if (sql.update(
                        REQUEUE + unchanged,
                        job.id(),
                        job.attempt(),
                        job.status().state().label())
                == 0) {
            return false;
        }
        sql.update(REQUEUE + " WHERE parent = ? AND state IN ('failed', 'cancelled')", job.id());
        return true;
    }

    /** Gives a job that has just been requeued a new stopping rule, under which all its parts go on. */
    void extend(String id, Extension rule) {
        sql.update(REQUEUE + " WHERE parent = ? AND state = 'succeeded'", id);
        sql.update(
                "UPDATE jobs SET extended = TRUE, max_seconds = NULL, draws = ?, target_ess = ? WHERE " + WITH_PARTS,
                rule.draws(),
                rule.targetEss(),
                id,
                id);
    }

    /** The rows stay, unseen, until their folder is gone. */
    void markDeleted(String id) {
        sql.update("UPDATE jobs SET deleted = TRUE, idempotency_key = NULL WHERE " + WITH_PARTS, id, id);
    }

    List<JobRow> deleted() {
        return where("deleted AND parent IS NULL");
    }

    void purge(String id) {
        sql.update("DELETE FROM jobs WHERE " + WITH_PARTS, id, id);
    }

    /** Those that have ended since the last call. */
    List<JobQueue.Timing> takeTimings() {
        return sql.transaction(in -> in.query(
                """
                UPDATE jobs SET measured = TRUE
                WHERE NOT measured AND started_at IS NOT NULL AND finished_at IS NOT NULL
                RETURNING started_at - submitted_at, finished_at - started_at""",
                row -> new JobQueue.Timing(
                        Duration.ofMillis(Math.max(0, row.getLong(1))),
                        Duration.ofMillis(Math.max(0, row.getLong(2))))));
    }

    /** For a process that has the database to itself: whoever had picked a job is dead. */
    void unpickAll() {
        sql.update("UPDATE scheduled_tasks SET picked = FALSE, picked_by = NULL, version = version + 1 WHERE picked");
    }
}
