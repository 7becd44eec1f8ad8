package dev.shoal.queue;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.shoal.data.InputException;
import dev.shoal.jobs.files.Disk;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationInfo;
import org.postgresql.ds.PGSimpleDataSource;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;

/** Opens the job database, and brings its schema up to date. */
final class Database {
    static final String FILE = "jobs.db";
    private static final int PATIENCE_MILLIS = 10_000;
    private static final int SOCKET_SECONDS = 60;

    /** Statements are brief, so a few connections serve all requests and chores. */
    private static final int MOST_CONNECTIONS = 8;

    private static final int IDLE_CONNECTIONS = 2;

    private Database() {}

    /** A database that cannot be reached, or is not this store's, is an {@link InputException}. */
    static HikariDataSource open(QueueSettings settings, Store store) {
        HikariConfig config = new HikariConfig();
        config.setDataSource(settings.isCluster() ? postgresql(settings) : sqlite(settings));
        config.setPoolName("jobs");
        config.setMaximumPoolSize(MOST_CONNECTIONS);
        config.setMinimumIdle(IDLE_CONNECTIONS);
        config.setConnectionTimeout(PATIENCE_MILLIS);
        if (!settings.isCluster()) {
            // A short write-ahead log is soon written over from its start, and then needs no more of a full disk.
            config.setConnectionInitSql("PRAGMA wal_autocheckpoint = 128");
        }
        try {
            // Once outside the pool, whose own report of a failure is a stack trace.
            config.getDataSource().getConnection().close();
        } catch (SQLException e) {
            throw refusal("Cannot open the job database: ", e, settings);
        }
        HikariDataSource pool = new HikariDataSource(config);
        try {
            migrate(pool, settings);
            pair(new Sql(pool, store.reserve()::giveUpPiece), store);
            return pool;
        } catch (RuntimeException e) {
            pool.close();
            throw e;
        }
    }

    private static DataSource sqlite(QueueSettings settings) {
        SQLiteConfig config = new SQLiteConfig();
        // Readers never wait for the writer, and a commit outlasts a power cut.
        config.setJournalMode(SQLiteConfig.JournalMode.WAL);
        config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        config.setTransactionMode(SQLiteConfig.TransactionMode.IMMEDIATE);
        config.setBusyTimeout(PATIENCE_MILLIS);
        SQLiteDataSource source = new SQLiteDataSource(config);
        source.setUrl(Objects.requireNonNullElse(
                settings.database(),
                "jdbc:sqlite:" + settings.store().resolve(FILE).toUri()));
        return source;
    }

    private static DataSource postgresql(QueueSettings settings) {
        PGSimpleDataSource source = new PGSimpleDataSource();
        // A server that has vanished must not hold a thread for ever.
        source.setSocketTimeout(SOCKET_SECONDS);
        try {
            source.setUrl(settings.database());
        } catch (IllegalArgumentException e) {
            // Its message repeats the URL, which may hold a password.
            throw new InputException(
                    "--db is no PostgreSQL URL. Write it as jdbc:postgresql://HOST/DATABASE?user=NAME.");
        }
        if (settings.password() != null) {
            source.setPassword(settings.password());
        }
        return source;
    }

    private static void migrate(DataSource source, QueueSettings settings) {
        String vendor = settings.isCluster() ? "postgresql" : "sqlite";
        try {
            Flyway flyway = Flyway.configure(Database.class.getClassLoader())
                    .dataSource(source)
                    .locations("classpath:dev/shoal/queue/" + vendor)
                    .load();
            for (MigrationInfo migration : flyway.info().all()) {
                if (!migration.getState().isResolved()) {
                    throw new InputException("The job database has schema version " + migration.getVersion()
                            + ", which is newer than this Shoal knows. Open it with a newer Shoal.");
                }
            }
            flyway.migrate();
        } catch (FlywayException e) {
            throw refusal("Cannot use the job database. It must be empty or Shoal's own. ", e, settings);
        }
    }

    /** A full disk is no fault in the user's input. */
    private static RuntimeException refusal(String opening, Exception cause, QueueSettings settings) {
        boolean usual = settings.database() == null;
        if (Sql.isFull(cause) || (usual && Disk.hasNoRoom(settings.store()))) {
            String file = usual ? settings.store().resolve(FILE).toString() : settings.database();
            return new UncheckedIOException(new FileSystemException(file, null, Disk.FULL));
        }
        return new InputException(opening + cause.getMessage());
    }

    /** A worker that does not see the same folder as the others would fail every job that it took. */
    private static void pair(Sql database, Store store) {
        database.transaction(sql -> {
            String id = store.identity().orElseGet(() -> UUID.randomUUID().toString());
            if (sql.update("INSERT INTO store (one, id) VALUES (1, ?) ON CONFLICT DO NOTHING", id) == 1) {
                store.identify(id);
            }
            return id;
        });
        String expected = database.texts("SELECT id FROM store").get(0);
        if (!store.identity().equals(Optional.of(expected))) {
            throw new InputException("The job database belongs to another store than " + store.path()
                    + ". Give --store the folder that it began with, whose file " + Store.IDENTITY + " holds "
                    + expected + ".");
        }
    }
}
