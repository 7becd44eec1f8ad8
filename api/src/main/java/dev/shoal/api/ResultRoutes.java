package dev.shoal.api;

import dev.shoal.jobs.StoredJob;
import dev.shoal.jobs.checks.RunChecks;
import dev.shoal.jobs.export.Export;
import dev.shoal.jobs.kinds.fit.FittedRun;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.queue.JobQueue;
import dev.shoal.queue.JobStatus;
import dev.shoal.report.Report;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.Semaphore;

/** The routes that read what a job has left in its run folder. */
final class ResultRoutes {
    /** Each holds a thread and a model for as long as its client reads. The server's other threads stay free. */
    static final int MOST_DOWNLOADS = 32;

    /** Summaries, checks and reports in hand. They do not wait for their clients. */
    private static final int MOST_CALCULATIONS = 32;

    /** Each holds many draws in memory, so the others wait their turn. */
    private static final int CALCULATIONS_AT_ONCE = 4;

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

    void addTo(RoutesConfig routes) {
        routes.get("/v1/jobs/{id}/summary", calculation(this::summary));
        routes.get("/v1/jobs/{id}/draws", download(this::draws));
        routes.get("/v1/jobs/{id}/omp-input", download(this::ompInput));
        routes.get("/v1/jobs/{id}/checks", calculation(this::checks));
        routes.get("/v1/jobs/{id}/report", calculation(this::report));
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
        Query query = Query.of(context, "variables", "scenario");
        RunFolder folder = folder(context, query);
        List<String> variables = query.names("variables");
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
        RunFolder folder = folder(context, Query.of(context, "scenario"));
        Replies.json(context, inTurn(() -> RunChecks.of(folder)));
    }

    private void report(Context context) throws IOException {
        Query query = Query.of(context, "format", "scenario");
        String format = query.text("format").orElse("html");
        if (!format.equals("html") && !format.equals("json")) {
            throw Query.fault("format", "must be html or json, not '" + format + "'.");
        }
        RunFolder folder = folder(context, query);
        Report report = inTurn(() -> Report.of(folder));
        if (format.equals("json")) {
            context.contentType("application/json").result(report.json().getBytes(StandardCharsets.UTF_8));
        } else {
            context.header("Content-Security-Policy", Report.contentSecurityPolicy())
                    .header("Content-Disposition", "inline; filename=\"report.html\"")
                    .contentType("text/html; charset=utf-8")
                    .result(report.html().getBytes(StandardCharsets.UTF_8));
        }
    }

    private void draws(Context context) throws IOException {
        Query query = Query.of(context, "format", "variables", "thin", "scenario", "n", "allow_unconverged");
        Export.Format format = Export.Format.named(query.text("format").orElse("csv"));
        Export export = export(context, query, format);
        context.header("Content-Disposition", "attachment; filename=\"" + format.fileName() + "\"");
        Downloads.send(context, export, format);
    }

    private void ompInput(Context context) throws IOException {
        Query query = Query.of(context, "n", "scenario", "allow_unconverged", "set");
        Downloads.send(context, export(context, query, Export.Format.OMP), Export.Format.OMP);
    }

    private Export export(Context context, Query query, Export.Format format) throws IOException {
        Export.Choice choice = new Export.Choice(
                query.names("variables"),
                query.whole("thin").orElse(1),
                query.whole("n").orElse(null),
                query.flag("allow_unconverged"),
                query.pairs("set"));
        return Export.of(folder(context, query), context.pathParam("id"), format, choice);
    }

    /** The folder of a job that has succeeded or has stopped with draws, or of the scenario that the query names. */
    private RunFolder folder(Context context, Query query) throws IOException {
        JobStatus job = queue.status(context.pathParam("id"));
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
                && query.text("scenario").isEmpty()
                && !folder.scenarios().isEmpty()) {
            throw Problems.of(
                    HttpStatus.CONFLICT,
                    "The job stopped before it had a result. Finish it with POST /v1/jobs/" + job.id()
                            + "/resume, or read one of its fits with scenario: "
                            + String.join(", ", folder.scenarios()) + ".");
        }
        return query.text("scenario").map(folder::scenario).orElse(folder);
    }
}
