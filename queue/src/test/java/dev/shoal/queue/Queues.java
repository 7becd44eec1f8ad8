package dev.shoal.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shoal.jobs.JobDocument;
import dev.shoal.jobs.Pipeline;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.core.Monitor;
import dev.shoal.jobs.export.Export;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.jobs.source.CheckContext;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.sqlite.SQLiteDataSource;

/** What the tests of the queue share. Their JSON is written with single quotes. */
final class Queues {
    /** A small model, so that a fit takes a moment. */
    static final String MODEL = "'model': 'survey-calibration', 'seed': 7";

    static final String ENDLESS = "{" + MODEL + ", 'sampler': {'chains': 2, 'warmup': 20, 'draws': 900000, 'thin': 5}}";

    static final String ANCHOVY =
            "{'model': 'anchovy', 'seed': 7, 'sampler': {'chains': 2, 'warmup': 20, 'draws': 10}}";

    private Queues() {}

    static String projection(String fit) {
        return "{'runs': ['" + fit
                + "'], 'procedure': 'constant-catch', 'parameters': {'catch': [400, 500]}, 'seed': 1,"
                + " 'replicates': 100, 'allow_unconverged': true}";
    }

    static String brief(int draws) {
        return "{" + MODEL + ", 'sampler': {'chains': 2, 'warmup': 20, 'draws': " + draws + "}}";
    }

    static Job job(String json) {
        return JobDocument.read(Json.parse("The job", json.replace('\'', '"').getBytes(StandardCharsets.UTF_8)));
    }

    static String submit(JobQueue queue, String json) {
        return queue.submit(job(json), List.of(), null).id();
    }

    static void assertRefused(QueueException.Reason reason, String words, ThrowingCallable call) {
        assertThatThrownBy(call)
                .isInstanceOfSatisfying(
                        QueueException.class, e -> assertThat(e.reason()).isEqualTo(reason))
                .hasMessageContaining(words);
    }

    static void await(Callable<Boolean> condition) throws Exception {
        while (!condition.call()) {
            Thread.sleep(10);
        }
    }

    static JobStatus ended(JobQueue queue, String id) throws Exception {
        await(() -> queue.status(id).state().hasEnded());
        return queue.status(id);
    }

    static void awaitDraws(JobQueue queue, String id) throws Exception {
        await(() -> queue.folder(id).drawsPerChain() > 0);
    }

    static String csv(RunFolder run) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Export.of(run, "run", Export.Format.CSV, new Export.Choice(List.of(), 1, null, false, Map.of()))
                .writeTo(out);
        return out.toString(StandardCharsets.UTF_8);
    }

    /** The draws of the job, run with no queue. */
    static String undisturbed(String json, Path dir) throws IOException {
        Pipeline.run(Pipeline.check(job(json), CheckContext.SILENT), dir, Monitor.NONE);
        return csv(RunFolder.open(dir));
    }

    /** Changes the database of a store that no queue has open. */
    static void alter(Path store, String statement) {
        SQLiteDataSource source = new SQLiteDataSource();
        source.setUrl("jdbc:sqlite:" + store.resolve(Database.FILE).toUri());
        new Sql(source, () -> false).update(statement);
    }
}
