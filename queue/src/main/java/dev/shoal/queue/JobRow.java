package dev.shoal.queue;

import dev.shoal.jobs.core.Activity;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.json.Json;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A row of the table of jobs. The schema describes its columns.
 *
 * @param status with only what the row itself tells
 * @param options the options that a run folder does not keep, or does not keep yet
 */
record JobRow(
        JobStatus status,
        long number,
        String folder,
        SamplerOptions options,
        @Nullable String requestDigest,
        boolean cancelRequested,
        int attempt,
        int deaths,
        long mark,
        boolean extended,
        @Nullable Double outlastedSeconds) {

    static JobRow read(ResultSet row) throws SQLException {
        String progress = row.getString("progress");
        JobStatus status = new JobStatus(
                row.getString("id"),
                JobStatus.State.of(row.getString("state")),
                row.getString("kind"),
                row.getString("model"),
                row.getString("scenario"),
                row.getString("stock"),
                row.getString("procedure_text"),
                row.getString("parent"),
                Instant.ofEpochMilli(row.getLong("submitted_at")).toString(),
                time(row, "started_at"),
                time(row, "finished_at"),
                List.of(Json.restore(row.getString("notices"), String[].class)),
                progress == null ? null : Json.restore(progress, Activity.class),
                row.getString("worker"),
                orNull(row.getBoolean("converged"), row),
                row.getString("error"),
                null,
                null);
        SamplerOptions options = SamplerOptions.stopping(
                        orNull(row.getInt("draws"), row),
                        orNull(row.getDouble("target_ess"), row),
                        orNull(row.getDouble("max_seconds"), row))
                .onMachine(orNull(row.getInt("threads"), row), orNull(row.getInt("lanes"), row));
        return new JobRow(
                status,
                row.getLong("number"),
                row.getString("folder"),
                options,
                row.getString("request_digest"),
                row.getBoolean("cancel_requested"),
                row.getInt("attempt"),
                row.getInt("deaths"),
                row.getLong("mark"),
                row.getBoolean("extended"),
                orNull(row.getDouble("outlasted_seconds"), row));
    }

    private static @Nullable String time(ResultSet row, String column) throws SQLException {
        return orNull(Instant.ofEpochMilli(row.getLong(column)).toString(), row);
    }

    /** The value just read, unless the column was null. */
    private static <T> @Nullable T orNull(T value, ResultSet row) throws SQLException {
        return row.wasNull() ? null : value;
    }

    String id() {
        return status.id();
    }

    /** The job that was submitted: this one, or the one that it is a part of. */
    String whole() {
        return Objects.requireNonNullElse(status.parent(), id());
    }
}
