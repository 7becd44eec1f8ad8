package dev.shoal.queue;

import dev.shoal.data.InputException;
import dev.shoal.jobs.StoredJob;
import dev.shoal.jobs.core.RunsRequest;
import dev.shoal.jobs.run.RunFolder;
import java.util.List;
import java.util.TreeSet;
import org.slf4j.LoggerFactory;

/** Which fits each projection or tuning reads. */
final class Uses {
    private final Sql sql;

    Uses(Sql sql) {
        this.sql = sql;
    }

    /** Records a job's fits, and gives its row their model and stock, and its procedure. */
    void add(String id, RunsRequest request) {
        for (RunsRequest.Run run : request.runs()) {
            sql.update("INSERT INTO uses (job, fit) VALUES (?, ?) ON CONFLICT DO NOTHING", id, run.name());
        }
        List<String> models = ofFits(id, "model");
        List<String> stocks = ofFits(id, "stock");
        sql.update(
                "UPDATE jobs SET model = ?, stock = ?, procedure_text = ? WHERE id = ?",
                models.size() == 1 ? models.get(0) : null,
                stocks.isEmpty() ? null : String.join("; ", stocks),
                request.caption(models.isEmpty() ? null : models.get(0)),
                id);
    }

    private List<String> ofFits(String id, String column) {
        String values =
                "SELECT %1$s FROM uses JOIN jobs ON id = fit WHERE job = ? AND %1$s IS NOT NULL ORDER BY number";
        return sql.texts(values.formatted(column), id).stream().distinct().toList();
    }

    /** Does the same for the jobs of schema version 1, which only their run folders describe. */
    void addMissing(Store store) {
        String missing =
                "SELECT id FROM jobs WHERE kind IN ('project', 'tune') AND procedure_text IS NULL AND NOT deleted";
        for (String id : sql.texts(missing)) {
            try {
                if (StoredJob.read(RunFolder.open(store.path().resolve(id))).request() instanceof RunsRequest request) {
                    sql.transaction(in -> {
                        new Uses(in).add(id, request);
                        return id;
                    });
                }
            } catch (InputException e) {
                LoggerFactory.getLogger(Uses.class).warn("Cannot tell which fits job {} uses. {}", id, e.getMessage());
            }
        }
    }

    /**
     * Keeps a job's fits from being deleted or extended until the transaction ends, by which time the job is open and
     * so protects them itself.
     *
     * @return those that are gone or have no result
     */
    List<String> hold(String id) {
        // In one order, so that two transactions cannot each wait for the other.
        for (String fit : new TreeSet<>(sql.texts("SELECT fit FROM uses WHERE job = ?", id))) {
            sql.update("UPDATE jobs SET attempt = attempt WHERE id = ?", fit);
        }
        return lacking(id);
    }

    /** The fits of a job that are gone or have no result. */
    List<String> lacking(String id) {
        return sql.texts("""
                SELECT fit FROM uses WHERE job = ?
                AND NOT EXISTS (SELECT 1 FROM jobs WHERE id = fit AND state = 'succeeded' AND NOT deleted)
                ORDER BY fit""", id);
    }

    /** The queued or running jobs that read a job or one of its parts, oldest first. */
    List<String> dependents(String id) {
        return sql.texts("""
                SELECT id FROM jobs WHERE %s AND NOT deleted AND id IN
                    (SELECT job FROM uses WHERE fit IN (SELECT id FROM jobs WHERE id = ? OR parent = ?))
                ORDER BY number""".formatted(JobTable.OPEN), id, id);
    }

    void forget(String id) {
        sql.update("DELETE FROM uses WHERE job = ?", id);
    }
}
