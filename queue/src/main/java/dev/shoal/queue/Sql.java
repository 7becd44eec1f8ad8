package dev.shoal.queue;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** Statements on one database. A failure is a {@link QueueException}. */
final class Sql {
    /** The second is how a full disk shows in the index of the write-ahead log. */
    private static final Set<SQLiteErrorCode> NO_ROOM =
            Set.of(SQLiteErrorCode.SQLITE_FULL, SQLiteErrorCode.SQLITE_IOERR_SHMSIZE);

    private final DataSource source;
    /** Frees some of a full disk, and tells whether it could. */
    private final BooleanSupplier makeRoom;
    /** Set within a transaction. */
    private final @Nullable Connection held;

    interface Reader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private interface Work<T> {
        T on(Connection connection) throws SQLException;
    }

    Sql(DataSource source, BooleanSupplier makeRoom) {
        this(source, makeRoom, null);
    }

    private Sql(DataSource source, BooleanSupplier makeRoom, @Nullable Connection held) {
        this.source = source;
        this.makeRoom = makeRoom;
        this.held = held;
    }

    /** Returns how many rows changed. */
    int update(String statement, @Nullable Object... values) {
        return connected(connection -> {
            try (PreparedStatement prepared = connection.prepareStatement(statement)) {
                return bind(prepared, values).executeUpdate();
            }
        });
    }

    <T> List<T> query(String statement, Reader<T> reader, @Nullable Object... values) {
        return connected(connection -> {
            try (PreparedStatement prepared = connection.prepareStatement(statement);
                    ResultSet rows = bind(prepared, values).executeQuery()) {
                List<T> read = new ArrayList<>();
                while (rows.next()) {
                    read.add(reader.read(rows));
                }
                return read;
            }
        });
    }

    /** The first column of each row. */
    List<String> texts(String statement, @Nullable Object... values) {
        return query(statement, row -> row.getString(1), values);
    }

    long number(String statement, @Nullable Object... values) {
        return query(statement, row -> row.getLong(1), values).get(0);
    }

    /**
     * All of the work is committed, or none of it. The work may be tried more than once.
     *
     * <p>It does not use setAutoCommit. SQLite's driver changes its flag before the BEGIN or COMMIT that may fail, and
     * the pool would then hand on a connection that commits each statement of the next transaction by itself.
     */
    <T> T transaction(Function<Sql, T> work) {
        return connected(connection -> {
            Sql in = new Sql(source, makeRoom, connection);
            in.update(connection.isWrapperFor(SQLiteConnection.class) ? "BEGIN IMMEDIATE" : "BEGIN");
            try {
                T result = work.apply(in);
                in.update("COMMIT");
                return result;
            } catch (RuntimeException | Error e) {
                in.rollBack(e);
                throw e;
            }
        });
    }

    private void rollBack(Throwable cause) {
        try {
            update("ROLLBACK");
        } catch (QueueException e) {
            // The database has rolled back already, or the connection is broken and the pool drops it.
            cause.addSuppressed(e);
        }
    }

    /** Whether a failure, or a cause of it, is SQLite's for lack of disk space. */
    static boolean isFull(@Nullable Throwable failure) {
        return failure != null
                && ((failure instanceof SQLiteException e && NO_ROOM.contains(e.getResultCode()))
                        || isFull(failure.getCause()));
    }

    private static PreparedStatement bind(PreparedStatement statement, @Nullable Object... values) throws SQLException {
        for (int i = 0; i < values.length; i++) {
            // PostgreSQL holds no NUL in text, and a message may quote one from a user's file.
            statement.setObject(i + 1, values[i] instanceof String text ? text.replace('\0', '\uFFFD') : values[i]);
        }
        return statement;
    }

    private <T> T connected(Work<T> work) {
        while (true) {
            try {
                return once(work);
            } catch (QueueException e) {
                if (held != null || !isFull(e) || !makeRoom.getAsBoolean()) {
                    throw e;
                }
            }
        }
    }

    private <T> T once(Work<T> work) {
        try {
            if (held != null) {
                return work.on(held);
            }
            try (Connection connection = source.getConnection()) {
                return work.on(connection);
            }
        } catch (SQLException e) {
            if (isFull(e)) {
                throw new QueueException(
                        QueueException.Reason.UNAVAILABLE,
                        "Cannot write the job database, " + Database.FILE + ": its disk is full.",
                        e);
            }
            // The pool says only that it has waited. Its cause is what the driver last said.
            String reason = (e.getCause() instanceof SQLException driver ? driver : e).getMessage();
            throw new QueueException(
                    QueueException.Reason.UNAVAILABLE, "The job database cannot be used: " + reason, e);
        }
    }
}
