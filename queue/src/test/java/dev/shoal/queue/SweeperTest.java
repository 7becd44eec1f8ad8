package dev.shoal.queue;

import static dev.shoal.queue.Queues.brief;
import static dev.shoal.queue.Queues.ended;
import static dev.shoal.queue.Queues.submit;
import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class SweeperTest {
    @TempDir
    Path store;

    private JobQueue open(int workers) throws IOException {
        return JobQueue.open(QueueSettings.local(store, workers));
    }

    @Test
    void whatAKilledSubmissionLeftIsSweptAway() throws Exception {
        String whole;
        try (JobQueue idle = open(0)) {
            whole = submit(idle, brief(5));
        }
        Queues.alter(store, "INSERT INTO drafts (id, begun_at) SELECT id, submitted_at FROM jobs");
        Queues.alter(store, "DELETE FROM jobs");
        Path begun = Files.createDirectories(store.resolve(UUID.randomUUID() + "/tables"))
                .getParent();
        Path halfDeleted = Files.createDirectory(store.resolve(".deleted-" + UUID.randomUUID()));
        Path foreign = Files.createDirectory(store.resolve("notes"));
        try (JobQueue idle = open(0)) {
            idle.delete(submit(idle, brief(5)));
        }
        assertThat(List.of(store.resolve(whole), begun, halfDeleted)).allMatch(Files::notExists);
        assertThat(foreign).exists();
    }

    @Test
    void theRunFoldersOfAnEarlierDatabaseStay() throws Exception {
        List<String> ids = new ArrayList<>();
        try (JobQueue queue = open(1)) {
            ids.add(ended(queue, submit(queue, brief(5))).id());
        }
        try (JobQueue idle = open(0)) {
            ids.add(submit(idle, brief(5)));
        }
        Files.delete(store.resolve(Database.FILE));
        try (JobQueue idle = open(0)) {
            idle.delete(submit(idle, brief(5)));
            assertThat(idle.list(9, null, null).jobs()).isEmpty();
        }
        assertThat(ids).allMatch(id -> Files.exists(store.resolve(id + "/run.json")));
    }

    @Test
    void inAClusterOnlyAnOldDraftIsSweptAndItCanThenBecomeNoJob() throws Exception {
        QueueSettings settings = QueueSettings.local(store, 0);
        try (Store folders = new Store(store, true);
                HikariDataSource database = Database.open(settings, folders)) {
            Sql sql = new Sql(database, () -> false);
            Drafts drafts = new Drafts(sql);
            String old = UUID.randomUUID().toString();
            String young = UUID.randomUUID().toString();
            for (String id : List.of(old, young)) {
                drafts.begin(id);
                Files.createDirectory(store.resolve(id));
            }
            sql.update("UPDATE drafts SET begun_at = 0 WHERE id = ?", old);
            new Sweeper(sql, folders, new Worker(new JobTable(sql), folders, settings), true).sweep();
            assertThat(store.resolve(old)).doesNotExist();
            assertThat(drafts.finish(old)).isFalse();
            assertThat(store.resolve(young)).exists();
            assertThat(drafts.finish(young)).isTrue();
        }
    }
}
