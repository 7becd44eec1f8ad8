package dev.shoal.queue;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Statements on one database. A failure is a {@link QueueException}. */
final class Sql {
    private final DataSource source;
    /** Set within a transaction. */
    private final @Nullable Connection held;

    interface Reader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private interface Work<T> {
        T on(Connection connection) throws SQLException;
    }

    Sql(DataSource source) {
        this(source, null);
    }

    private Sql(DataSource source, @Nullable Connection held) {
        this.source = source;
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

    long number(String statement, @Nullable Object... values) {
        return query(statement, row -> row.getLong(1), values).get(0);
    }

    /** All of the work is committed, or none of it. */
    <T> T transaction(Function<Sql, T> work) {
        return connected(connection -> {
            // The pool rolls back what a connection leaves uncommitted.
            connection.setAutoCommit(false);
            T result = work.apply(new Sql(source, connection));
            connection.setAutoCommit(true);
            return result;
        });
    }

    private static PreparedStatement bind(PreparedStatement statement, @Nullable Object... values) throws SQLException {
        for (int i = 0; i < values.length; i++) {
            // PostgreSQL holds no NUL in text, and a message may quote one from a user's file.
            statement.setObject(i + 1, values[i] instanceof String text ? text.replace('\0', '\uFFFD') : values[i]);
        }
        return statement;
    }

    private <T> T connected(Work<T> work) {
        try {
            if (held != null) {
                return work.on(held);
            }
            try (Connection connection = source.getConnection()) {
                return work.on(connection);
            }
        } catch (SQLException e) {
            // The pool says only that it has waited. Its cause is what the driver last said.
            String reason = (e.getCause() instanceof SQLException driver ? driver : e).getMessage();
            throw new QueueException(
                    QueueException.Reason.UNAVAILABLE, "The job database cannot be used: " + reason, e);
        }
    }
}
