package dev.shoal.queue;

import static dev.shoal.queue.Queues.assertRefused;
import static dev.shoal.queue.Queues.await;
import static dev.shoal.queue.Queues.brief;
import static dev.shoal.queue.Queues.ended;
import static dev.shoal.queue.Queues.submit;
import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import dev.shoal.queue.JobStatus.State;
import dev.shoal.queue.QueueException.Reason;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.sqlite.SQLiteDataSource;

@Timeout(300)
class DatabaseFaultsTest {
    @TempDir
    Path store;

    private SQLiteDataSource file() {
        SQLiteDataSource source = new SQLiteDataSource();
        source.setUrl("jdbc:sqlite:" + store.resolve(Database.FILE).toUri());
        source.setBusyTimeout(50);
        source.setTransactionMode("IMMEDIATE");
        return source;
    }

    private HikariDataSource poolOfOne() {
        HikariDataSource pool = new HikariDataSource();
        pool.setDataSource(file());
        pool.setMaximumPoolSize(1);
        return pool;
    }

    @Test
    void aSubmissionThatMeetsALockedDatabaseLeavesNothingAndHarmsNoOther() throws Exception {
        try (JobQueue idle = JobQueue.open(QueueSettings.local(store, 0))) {
            try (Connection other = file().getConnection()) {
                other.setAutoCommit(false);
                assertRefused(Reason.UNAVAILABLE, "locked", () -> submit(idle, brief(5)));
            }
            String id = submit(idle, brief(5));
            assertThat(idle.list(9, null, null).jobs())
                    .extracting(JobStatus::id)
                    .containsExactly(id);
            assertThat(store.toFile().listFiles(File::isDirectory)).hasSize(1);
        }
    }

    @Test
    void aSubmissionThatFailsAtItsLastStepLeavesNoFolderAndFreesItsKey() throws Exception {
        JobQueue.Key key = new JobQueue.Key("key", "digest");
        try (JobQueue queue = JobQueue.open(QueueSettings.local(store, 1))) {
            Queues.alter(store, "CREATE TRIGGER refuse AFTER INSERT ON jobs BEGIN SELECT RAISE(ABORT, 'no more'); END");
            assertRefused(Reason.UNAVAILABLE, "no more", () -> queue.submit(Queues.job(brief(5)), List.of(), key));
            assertThat(store.toFile().listFiles(File::isDirectory)).isEmpty();
            Queues.alter(store, "DROP TRIGGER refuse");
            String id = queue.submit(Queues.job(brief(5)), List.of(), key).id();
            assertThat(ended(queue, id).state()).isEqualTo(State.SUCCEEDED);
        }
    }

    @Test
    void aTransactionThatCouldNotBeginLeavesItsConnectionSound() throws SQLException {
        try (HikariDataSource pool = poolOfOne()) {
            Sql sql = new Sql(pool, () -> false);
            sql.update("CREATE TABLE t (n INTEGER UNIQUE)");
            try (Connection other = file().getConnection()) {
                other.setAutoCommit(false);
                assertRefused(
                        Reason.UNAVAILABLE,
                        "locked",
                        () -> sql.transaction(in -> in.update("INSERT INTO t VALUES (1)")));
            }
            assertRefused(
                    Reason.UNAVAILABLE,
                    "UNIQUE",
                    () -> sql.transaction(
                            in -> in.update("INSERT INTO t VALUES (2)") + in.update("INSERT INTO t VALUES (2)")));
            sql.transaction(in -> in.update("INSERT INTO t VALUES (3)"));
            assertThat(new Sql(file(), () -> false).query("SELECT n FROM t", row -> row.getInt(1)))
                    .containsExactly(3);
        }
    }

    /** At its max_page_count, SQLite fails as it does on a full disk. */
    @Test
    void workThatFindsTheDiskFullIsDoneAgainOnceThereIsRoom() {
        try (HikariDataSource pool = poolOfOne()) {
            Sql plain = new Sql(pool, () -> false);
            plain.update("CREATE TABLE t (b BLOB)");
            long[] pages = {plain.number("PRAGMA max_page_count = 2")};
            String insert = "INSERT INTO t VALUES (zeroblob(20000))";
            assertRefused(
                    Reason.UNAVAILABLE, "jobs.db: its disk is full", () -> plain.transaction(in -> in.update(insert)));
            Sql relieved = new Sql(pool, () -> plain.number("PRAGMA max_page_count = " + ++pages[0]) > 0);
            relieved.transaction(in -> in.update("INSERT INTO t VALUES (1)") + in.update(insert));
            assertThat(plain.number("SELECT COUNT(*) FROM t")).isEqualTo(2);
        }
    }

    @Test
    void aReserveThatIsSpentIsRebuiltByTheNextDeletion() throws Exception {
        Path reserve = store.resolve(".reserve");
        try (JobQueue idle = JobQueue.open(QueueSettings.local(store, 0))) {
            String id = submit(idle, brief(5));
            await(() -> reserve.toFile().length() == Reserve.BYTES);
            Files.write(reserve, new byte[1]);
            idle.delete(id);
            assertThat(reserve).hasSize(Reserve.BYTES);
        }
    }
}
