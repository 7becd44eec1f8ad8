package dev.shoal.api;

import dev.shoal.jobs.StoredJob;
import dev.shoal.jobs.checks.Checks;
import dev.shoal.jobs.checks.RunChecks;
import dev.shoal.jobs.export.Export;
import dev.shoal.jobs.export.OmpInput;
import dev.shoal.jobs.kinds.fit.FittedRun;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.queue.JobQueue;
import dev.shoal.queue.JobStatus;
import dev.shoal.report.Report;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;

/** The routes that read what a job has left in its run folder. */
final class ResultRoutes {
    /** Each holds a thread and a model for as long as its client reads. The server's other threads stay free. */
    static final int MOST_DOWNLOADS = 32;

    /** Summaries, checks and reports in hand. They do not wait for their clients. */
    private static final int MOST_CALCULATIONS = 32;

    /** Each holds many draws in memory, so the others wait their turn. */
    private static final int CALCULATIONS_AT_ONCE = 4;

    private static final List<Export.Format> FORMATS = List.of(Export.Format.values());
    private static final List<String> REPORT_FORMATS = List.of("html", "json");

    private static final Parameter<Optional<String>> SCENARIO =
            Parameter.text("scenario", "One fit of a comparison of posteriors, or of a retrospective.");
    private static final Parameter<List<String>> VARIABLES =
            Parameter.names("variables", "Names, with commas between. A vector's name means all its elements.");
    private static final Parameter<Export.Format> FORMAT = Parameter.byDefault(
                    "csv", Parameter.text("format", "The layout."))
            .with("enum", FORMATS.stream().map(Export.Format::label).toList())
            .map(Export.Format::named);
    private static final Parameter<Integer> THIN = Parameter.byDefault(
                    1, Parameter.whole("thin", "Keep each chain's first draw, and every so many after it."))
            .with("minimum", 1);
    private static final Parameter<Optional<Integer>> N = Parameter.whole(
                    "n", "How many joint draws (1000), for the formats omp and flquant.")
            .with("minimum", 1);
    private static final Parameter<Boolean> ALLOW_UNCONVERGED =
            Parameter.flag("allow_unconverged", "Take the joint draws from a fit that has not converged.");
    private static final Parameter<Map<String, String>> SET =
            Parameter.pairs("set", "An option of the operating model, as NAME=VALUE.");
    private static final Parameter<String> REPORT_FORMAT = Parameter.byDefault(
                    "html", Parameter.text("format", "With json, what the web page draws."))
            .with("enum", REPORT_FORMATS);

    private final JobQueue queue;
    private final Semaphore downloads = new Semaphore(MOST_DOWNLOADS);
    private final Semaphore calculations = new Semaphore(MOST_CALCULATIONS);
    private final Semaphore turns = new Semaphore(CALCULATIONS_AT_ONCE, true);

    private interface Work<T> {
        T result() throws IOException;
    }

    ResultRoutes(JobQueue queue) {
        this.queue = queue;
    }

    void addTo(Routes routes) {
        String[] mediaTypes = FORMATS.stream()
                .map(format -> format.mediaType().replaceFirst(";.*", ""))
                .toArray(String[]::new);
        add(routes, "/v1/jobs/{id}/summary", calculation(this::summary))
                .named("getSummary", "The result")
                .takes(VARIABLES, SCENARIO)
                .gives(200, "For a cancelled fit, the summary of the draws that it kept.", JobSchemas::result);
        add(routes, "/v1/jobs/{id}/draws", download(this::draws))
                .named("getDraws", "The draws")
                .takes(FORMAT, VARIABLES, THIN, SCENARIO, N, ALLOW_UNCONVERGED)
                .gives(
                        200,
                        "Streamed, and compressed if the request accepts gzip. Several files come as a zip archive.",
                        mediaTypes);
        add(routes, "/v1/jobs/{id}/omp-input", download(this::ompInput))
                .named("getOmpInput", "Joint draws for an operating model")
                .takes(N, ALLOW_UNCONVERGED, SCENARIO, SET)
                .gives(200, "Streamed.", OmpInput.class);
        add(routes, "/v1/jobs/{id}/checks", calculation(this::checks))
                .named("getChecks", "Model checks of a fit")
                .takes(SCENARIO)
                .gives(200, "Fits to the data, priors against posteriors, and cross-validation.", Checks.class);
        add(routes, "/v1/jobs/{id}/report", calculation(this::report))
                .named("getReport", "The report")
                .takes(REPORT_FORMAT, SCENARIO)
                .gives(200, "One self-contained file, or the document that it is drawn from.", "text/html", Route.JSON);
    }

    private static Route add(Routes routes, String path, Handler handler) {
        return routes.get(path, handler).takes(JobRoutes.ID).refuses(Refusal.CONFLICT, Refusal.BUSY);
    }

    int downloads() {
        return MOST_DOWNLOADS - downloads.availablePermits();
    }

    private Handler download(Handler route) {
        return within(downloads, "The service is sending its limit of " + MOST_DOWNLOADS + " downloads.", route);
    }

    private Handler calculation(Handler route) {
        return within(
                calculations, "The service is working out its limit of " + MOST_CALCULATIONS + " results.", route);
    }

    private static Handler within(Semaphore places, String refusal, Handler route) {
        return context -> {
            if (!places.tryAcquire()) {
                throw Problems.busy(context, refusal);
            }
            try {
                route.handle(context);
            } finally {
                places.release();
            }
        };
    }

    private <T> T inTurn(Work<T> work) throws IOException {
        turns.acquireUninterruptibly();
        try {
            return work.result();
        } finally {
            turns.release();
        }
    }

    private void summary(Context context) throws IOException {
        RunFolder folder = folder(context);
        List<String> variables = VARIABLES.of(context);
        folder.verifyDraws();
        Result stored = variables.isEmpty()
                ? Problems.as(HttpStatus.INTERNAL_SERVER_ERROR, () -> StoredJob.result(folder))
                        .orElse(null)
                : null;
        Replies.json(
                context,
                stored != null ? stored : inTurn(() -> FittedRun.open(folder).summary(variables)));
    }

    private void checks(Context context) throws IOException {
        RunFolder folder = folder(context);
        Replies.json(context, inTurn(() -> RunChecks.of(folder)));
    }

    private void report(Context context) throws IOException {
        String format = REPORT_FORMAT.of(context);
        if (!REPORT_FORMATS.contains(format)) {
            throw Problems.at("format", "must be html or json, not '" + format + "'.");
        }
        RunFolder folder = folder(context);
        Report report = inTurn(() -> Report.of(folder));
        if (format.equals("json")) {
            context.contentType(Route.JSON).result(report.json().getBytes(StandardCharsets.UTF_8));
        } else {
            context.header("Content-Disposition", "inline; filename=\"report.html\"");
            Replies.page(context, Report.contentSecurityPolicy(), report.html().getBytes(StandardCharsets.UTF_8));
        }
    }

    private void draws(Context context) throws IOException {
        Export.Format format = FORMAT.of(context);
        Export export = export(context, format);
        context.header("Content-Disposition", "attachment; filename=\"" + format.fileName() + "\"");
        Downloads.send(context, export, format);
    }

    private void ompInput(Context context) throws IOException {
        Downloads.send(context, export(context, Export.Format.OMP), Export.Format.OMP);
    }

    private Export export(Context context, Export.Format format) throws IOException {
        Export.Choice choice = new Export.Choice(
                VARIABLES.of(context),
                THIN.of(context),
                N.of(context).orElse(null),
                ALLOW_UNCONVERGED.of(context),
                SET.of(context));
        return Export.of(folder(context), JobRoutes.ID.of(context), format, choice);
    }

    /** The folder of a job that has succeeded or has stopped with draws, or of the scenario that the query names. */
    private RunFolder folder(Context context) throws IOException {
        JobStatus job = queue.status(JobRoutes.ID.of(context));
        String state = job.state().label();
        if (!job.state().hasEnded()) {
            throw Problems.of(
                    HttpStatus.CONFLICT, "The job is " + state + ". It has a result once its state is succeeded.");
        }
        RunFolder folder = JobRoutes.folder(queue, job.id());
        if (job.state() != JobStatus.State.SUCCEEDED && folder.drawsPerChain() == 0) {
            throw Problems.of(
                    HttpStatus.CONFLICT,
                    job.error() != null
                            ? "The job failed, so it has no result. " + job.error()
                            : "The job was cancelled before it had a result or a draw.");
        }
        if (job.state() != JobStatus.State.SUCCEEDED
                && SCENARIO.of(context).isEmpty()
                && !folder.scenarios().isEmpty()) {
            throw Problems.of(
                    HttpStatus.CONFLICT,
                    "The job stopped before it had a result. Finish it with POST /v1/jobs/" + job.id()
                            + "/resume, or read one of its fits with scenario: "
                            + String.join(", ", folder.scenarios()) + ".");
        }
        return SCENARIO.of(context).map(folder::scenario).orElse(folder);
    }
}
