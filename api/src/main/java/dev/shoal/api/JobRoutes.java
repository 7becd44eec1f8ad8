package dev.shoal.api;

import dev.shoal.data.Names;
import dev.shoal.jobs.Extension;
import dev.shoal.jobs.StoredJob;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.queue.JobQueue;
import dev.shoal.queue.JobStatus;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The routes that submit, list, follow, stop and remove jobs. */
final class JobRoutes {
    private static final int USUAL_PAGE = 50;
    private static final int LARGEST_PAGE = 1000;

    private final JobQueue queue;
    private final Bodies bodies;
    private final Events events;

    /** The next page is given by its address, which keeps the size and the filter. */
    private record Page(List<JobStatus> jobs, @Nullable String next) {}

    JobRoutes(JobQueue queue, Bodies bodies, Events events) {
        this.queue = queue;
        this.bodies = bodies;
        this.events = events;
    }

    void addTo(RoutesConfig routes) {
        routes.post("/v1/jobs", this::submit);
        routes.get("/v1/jobs", this::list);
        routes.get("/v1/jobs/{id}", context -> Replies.json(context, queue.status(id(context))));
        routes.delete("/v1/jobs/{id}", this::delete);
        routes.get("/v1/jobs/{id}/events", context -> events.open(context, queue.status(id(context))));
        routes.post("/v1/jobs/{id}/cancel", this::cancel);
        routes.post("/v1/jobs/{id}/resume", this::resume);
        routes.get("/v1/jobs/{id}/job", context -> Replies.json(context, StoredJob.of(folder(queue, id(context)))));
    }

    /** Of a route that takes no query. */
    private static String id(Context context) {
        Query.of(context);
        return context.pathParam("id");
    }

    /** A folder that cannot be read is the service's fault, and not the request's. */
    static RunFolder folder(JobQueue queue, String id) {
        return Problems.as(HttpStatus.INTERNAL_SERVER_ERROR, () -> {
            RunFolder folder = queue.folder(id);
            StoredJob.read(folder);
            return folder;
        });
    }

    private void submit(Context context) throws IOException {
        Query.of(context);
        String key = context.header("Idempotency-Key");
        if (key != null && !key.matches("[ -~]{1,255}")) {
            throw Problems.of(HttpStatus.BAD_REQUEST, "Idempotency-Key must be 1 to 255 ASCII characters.");
        }
        bodies.read(context, body -> {
            Submission asked = Submission.read(context.contentType(), body, bodies);
            JobQueue.Key once = key == null ? null : new JobQueue.Key(key, asked.fingerprint());
            accepted(context, queue.submit(asked.job(), asked.notices(), once));
        });
    }

    private void resume(Context context) throws IOException {
        String id = id(context);
        bodies.read(context, body -> {
            Extension rule = body.length == 0 ? Extension.NONE : Extension.read(bodies.json("The body", body));
            accepted(context, queue.resume(id, rule));
        });
    }

    private static void accepted(Context context, JobStatus job) {
        Replies.json(context.status(HttpStatus.ACCEPTED).header("Location", "/v1/jobs/" + job.id()), job);
    }

    private void list(Context context) {
        Query query = Query.of(context, "state", "limit", "cursor");
        int limit = query.whole("limit").orElse(USUAL_PAGE);
        if (limit < 1 || limit > LARGEST_PAGE) {
            throw Query.fault("limit", "must be from 1 to " + LARGEST_PAGE + ", not " + limit + ".");
        }
        Optional<JobStatus.State> state = query.text("state").map(JobRoutes::state);
        JobQueue.Page page =
                queue.list(limit, query.text("cursor").map(JobRoutes::cursor).orElse(null), state.orElse(null));
        String filter = state.map(each -> "&state=" + each.label()).orElse("");
        String next = page.next() == null ? null : "/v1/jobs?limit=" + limit + filter + "&cursor=" + page.next();
        Replies.json(context, new Page(page.jobs(), next));
    }

    private static JobStatus.State state(String label) {
        List<String> labels =
                Stream.of(JobStatus.State.values()).map(JobStatus.State::label).toList();
        if (!labels.contains(label)) {
            throw Query.fault("state", "cannot be '" + label + "'. " + Names.suggest(label, labels));
        }
        return JobStatus.State.valueOf(label.toUpperCase(Locale.ROOT));
    }

    private static Long cursor(String text) {
        if (!text.matches("\\d{1,18}")) {
            throw Query.fault("cursor", "must be as the next of a page gives it, not '" + text + "'.");
        }
        return Long.valueOf(text);
    }

    private void cancel(Context context) {
        JobStatus job = queue.cancel(id(context));
        Replies.json(context.status(job.state().hasEnded() ? HttpStatus.OK : HttpStatus.ACCEPTED), job);
    }

    private void delete(Context context) {
        queue.delete(id(context));
        context.status(HttpStatus.NO_CONTENT);
    }
}
