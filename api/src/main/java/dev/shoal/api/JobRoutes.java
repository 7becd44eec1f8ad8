package dev.shoal.api;

import dev.shoal.data.Names;
import dev.shoal.jobs.Extension;
import dev.shoal.jobs.StoredJob;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.queue.JobQueue;
import dev.shoal.queue.JobStatus;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The routes that submit, list, follow, stop and remove jobs. */
final class JobRoutes {
    static final Parameter<String> ID = Parameter.path("id", "The job's id.");

    private static final int USUAL_PAGE = 50;
    private static final int LARGEST_PAGE = 1000;
    private static final String KEY_PATTERN = "^[ -~]{1,255}$";
    private static final List<String> STATES =
            Stream.of(JobStatus.State.values()).map(JobStatus.State::label).toList();

    private static final Parameter<Optional<String>> KEY = Parameter.header(
                    "Idempotency-Key",
                    "The same request with the same key gives the same job, for as long as that job exists.")
            .with("pattern", KEY_PATTERN);
    private static final Parameter<Optional<JobStatus.State>> STATE = Parameter.text(
                    "state", "Only jobs in this state.")
            .with("enum", STATES)
            .map(given -> given.map(JobRoutes::state));
    private static final Parameter<Integer> LIMIT = Parameter.byDefault(
                    USUAL_PAGE, Parameter.whole("limit", "Jobs in a page."))
            .with("minimum", 1)
            .with("maximum", LARGEST_PAGE);
    private static final Parameter<Optional<Long>> CURSOR = Parameter.text(
                    "cursor", "As the `next` of the page before gives it.")
            .map(given -> given.map(JobRoutes::cursor));

    private final JobQueue queue;
    private final Bodies bodies;
    private final Events events;

    /**
     * Some of the jobs.
     *
     * @param jobs the newest first
     * @param next the address of the next page, which keeps the size and the filter; null on the last page
     */
    record Page(List<JobStatus> jobs, @Nullable String next) {}

    JobRoutes(JobQueue queue, Bodies bodies, Events events) {
        this.queue = queue;
        this.bodies = bodies;
        this.events = events;
    }

    void addTo(Routes routes) {
        routes.post("/v1/jobs", this::submit)
                .named("submitJob", "Check a job and queue it")
                .takes(KEY)
                .takesBody(JobSchemas::submission)
                .queues("The job is stored, and will be run even if the service is killed.")
                .refuses(Refusal.CONFLICT);
        routes.get("/v1/jobs", this::list)
                .named("listJobs", "List jobs")
                .takes(STATE, LIMIT, CURSOR)
                .gives(200, "A page.", Page.class);
        routes.get("/v1/jobs/{id}", context -> Replies.json(context, queue.status(ID.of(context))))
                .named("getJob", "A job's status")
                .takes(ID)
                .gives(200, "As it stands.", JobStatus.class);
        routes.delete("/v1/jobs/{id}", this::delete)
                .named("deleteJob", "Remove a job and its draws")
                .takes(ID)
                .gives(204, "The job is gone.")
                .refuses(Refusal.CONFLICT);
        routes.get("/v1/jobs/{id}/events", context -> events.open(context, queue.status(ID.of(context))))
                .named("followJob", "Progress as server-sent events")
                .explained("The first event comes at once, and another whenever the status has changed. The stream ends"
                        + " once the job has succeeded, failed, been cancelled or been deleted.")
                .takes(ID)
                .gives(200, "Each event's data is a Status, on one line.", "text/event-stream")
                .refuses(Refusal.BUSY);
        routes.post("/v1/jobs/{id}/cancel", this::cancel)
                .named("cancelJob", "Stop a job and keep its draws")
                .takes(ID)
                .gives(200, "The job is cancelled.", JobStatus.class)
                .gives(202, "The job has been told to stop.", JobStatus.class)
                .refuses(Refusal.CONFLICT);
        routes.post("/v1/jobs/{id}/resume", this::resume)
                .named("resumeJob", "Queue a job that has ended again")
                .explained("Only a job whose status has `resume`. A job that has succeeded needs a body, unless its"
                        + " `max_seconds` stopped it.")
                .takes(ID)
                .takesBody(JobSchemas::extension)
                .queues("The job will go on from its last checkpoint, or start again if it has none.")
                .refuses(Refusal.CONFLICT);
        routes.get("/v1/jobs/{id}/job", context -> Replies.json(context, StoredJob.of(folder(queue, ID.of(context)))))
                .named("getJobDocument", "The job as it was stored")
                .takes(ID)
                .gives(
                        200,
                        "With its tables, seed and settings spelt out, ready to be submitted again.",
                        JobSchemas::job);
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
        String key = KEY.of(context).orElse(null);
        if (key != null && !key.matches(KEY_PATTERN)) {
            throw Problems.of(HttpStatus.BAD_REQUEST, "Idempotency-Key must be 1 to 255 ASCII characters.");
        }
        bodies.read(context, body -> {
            Submission asked = Submission.read(context.contentType(), body, bodies);
            JobQueue.Key once = key == null ? null : new JobQueue.Key(key, asked.fingerprint());
            accepted(context, queue.submit(asked.job(), asked.notices(), once));
        });
    }

    private void resume(Context context) throws IOException {
        String id = ID.of(context);
        bodies.read(context, body -> {
            Extension rule = body.length == 0 ? Extension.NONE : Extension.read(bodies.json("The body", body));
            accepted(context, queue.resume(id, rule));
        });
    }

    private static void accepted(Context context, JobStatus job) {
        Replies.json(context.status(HttpStatus.ACCEPTED).header("Location", "/v1/jobs/" + job.id()), job);
    }

    private void list(Context context) {
        int limit = LIMIT.of(context);
        if (limit < 1 || limit > LARGEST_PAGE) {
            throw Problems.at("limit", "must be from 1 to " + LARGEST_PAGE + ", not " + limit + ".");
        }
        Optional<JobStatus.State> state = STATE.of(context);
        JobQueue.Page page = queue.list(limit, CURSOR.of(context).orElse(null), state.orElse(null));
        String filter = state.map(each -> "&state=" + each.label()).orElse("");
        String next = page.next() == null ? null : "/v1/jobs?limit=" + limit + filter + "&cursor=" + page.next();
        Replies.json(context, new Page(page.jobs(), next));
    }

    private static JobStatus.State state(String label) {
        if (!STATES.contains(label)) {
            throw Problems.at("state", "cannot be '" + label + "'. " + Names.suggest(label, STATES));
        }
        return JobStatus.State.of(label);
    }

    private static Long cursor(String text) {
        if (!text.matches("\\d{1,18}")) {
            throw Problems.at("cursor", "must be as the next of a page gives it, not '" + text + "'.");
        }
        return Long.valueOf(text);
    }

    private void cancel(Context context) {
        JobStatus job = queue.cancel(ID.of(context));
        Replies.json(context.status(job.state().hasEnded() ? HttpStatus.OK : HttpStatus.ACCEPTED), job);
    }

    private void delete(Context context) {
        queue.delete(ID.of(context));
        context.status(HttpStatus.NO_CONTENT);
    }
}
