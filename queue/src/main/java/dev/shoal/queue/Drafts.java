package dev.shoal.queue;

import java.util.List;

/**
 * The submissions whose folders are being written. The database learns of a folder before the folder is made, so one
 * that a crash leaves without a job can be told from one that belongs to an earlier database.
 */
final class Drafts {
    private final Sql sql;

    Drafts(Sql sql) {
        this.sql = sql;
    }

    void begin(String id) {
        sql.update("INSERT INTO drafts (id, begun_at) VALUES (?, ?)", id, System.currentTimeMillis());
    }

    /** In the transaction that adds the job. False if the draft has been abandoned, and its folder may be gone. */
    boolean finish(String id) {
        return sql.update("DELETE FROM drafts WHERE id = ? AND NOT abandoned", id) == 1;
    }

    /** Sees to it that a draft can become no job. */
    void abandon(String id) {
        sql.update("UPDATE drafts SET abandoned = TRUE WHERE id = ?", id);
    }

    void abandonBefore(long time) {
        sql.texts("SELECT id FROM drafts WHERE begun_at < ? AND NOT abandoned", time)
                .forEach(this::abandon);
    }

    List<String> abandoned() {
        return sql.texts("SELECT id FROM drafts WHERE abandoned");
    }

    void forget(String id) {
        sql.update("DELETE FROM drafts WHERE id = ?", id);
    }

    /** Whether an id is a draft's or a job's. It is one statement, since a draft may become a job at any moment. */
    boolean isDraftOrJob(String id) {
        return !sql.texts("SELECT id FROM drafts WHERE id = ? UNION ALL SELECT id FROM jobs WHERE id = ?", id, id)
                .isEmpty();
    }
}
