package dev.shoal.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.chains.Variables;
import dev.shoal.data.InputException;
import dev.shoal.data.Names;
import dev.shoal.jobs.Export;
import dev.shoal.jobs.FittedRun;
import dev.shoal.jobs.JobDocument;
import dev.shoal.jobs.JobQueue;
import dev.shoal.jobs.JobStatus;
import dev.shoal.jobs.Json;
import dev.shoal.jobs.RunFolder;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The routes under /v1/jobs. */
final class JobRoutes {
    private final JobQueue queue;

    JobRoutes(JobQueue queue) {
        this.queue = queue;
    }

    void addTo(RoutesConfig routes) {
        routes.post("/v1/jobs", this::submit);
        routes.get("/v1/jobs/{id}", this::status);
        routes.get("/v1/jobs/{id}/summary", this::summary);
        routes.get("/v1/jobs/{id}/draws", this::draws);
        routes.get("/v1/jobs/{id}/omp-input", this::ompInput);
    }

    private void submit(Context context) throws IOException {
        allow(context);
        if (context.isMultipart()) {
            throw Problems.of(HttpStatus.UNSUPPORTED_MEDIA_TYPE, "Send the job as JSON, with its tables in data.");
        }
        byte[] body = context.bodyInputStream().readNBytes(JobDocument.MAX_BYTES + 1);
        if (body.length > JobDocument.MAX_BYTES) {
            throw Problems.of(
                    HttpStatus.CONTENT_TOO_LARGE,
                    "The job is larger than the limit of " + (JobDocument.MAX_BYTES >> 20) + " MB.");
        }
        JsonNode document = Problems.as(HttpStatus.BAD_REQUEST, () -> Json.parse("The request's body", body));
        JobStatus job = queue.submit(JobDocument.read(document));
        Replies.json(context.status(HttpStatus.ACCEPTED).header("Location", "/v1/jobs/" + job.id()), job);
    }

    private void status(Context context) {
        allow(context);
        Replies.json(context, job(context));
    }

    private void summary(Context context) throws IOException {
        allow(context, "variables", "scenario");
        RunFolder folder = finished(context);
        List<String> variables = variables(context);
        Replies.json(
                context,
                variables.isEmpty()
                        ? folder.result().orElseThrow(() -> beingExtended())
                        : FittedRun.open(folder).summary(variables));
    }

    private void draws(Context context) throws IOException {
        allow(context, "format", "variables", "thin", "scenario", "n", "allow_unconverged");
        Export.Format format = Export.Format.named(single(context, "format").orElse("csv"));
        Export export = export(context, format);
        context.header("Content-Disposition", "attachment; filename=\"" + format.fileName() + "\"");
        export.writeTo(context.contentType(format.mediaType()).outputStream());
    }

    private void ompInput(Context context) throws IOException {
        allow(context, "n", "scenario", "allow_unconverged", "set");
        Export export = export(context, Export.Format.OMP);
        export.writeTo(context.contentType(Export.Format.OMP.mediaType()).outputStream());
    }

    private Export export(Context context, Export.Format format) throws IOException {
        RunFolder folder = finished(context);
        String allowed = single(context, "allow_unconverged").orElse("false");
        if (!allowed.equals("true") && !allowed.equals("false")) {
            throw new InputException("allow_unconverged must be true or false, not '" + allowed + "'.");
        }
        Map<String, String> options = new LinkedHashMap<>();
        for (String pair : context.queryParams("set")) {
            String[] parts = pair.split("=", 2);
            if (parts.length < 2 || options.put(parts[0], parts[1]) != null) {
                throw new InputException(
                        "set must give each option once, as in set=acoustic_cv=0.2, not '" + pair + "'.");
            }
        }
        Export.Choice choice = new Export.Choice(
                variables(context),
                whole(context, "thin").orElse(1),
                whole(context, "n").orElse(null),
                allowed.equals("true"),
                options);
        return Export.of(folder, context.pathParam("id"), format, choice);
    }

    private static Optional<Integer> whole(Context context, String name) {
        return single(context, name).map(text -> {
            if (!text.matches("-?\\d{1,9}")) {
                throw new InputException(name + " must be a whole number, not '" + text + "'.");
            }
            return Integer.valueOf(text);
        });
    }

    private JobStatus job(Context context) {
        String id = context.pathParam("id");
        return queue.status(id).orElseThrow(() -> Problems.of(HttpStatus.NOT_FOUND, "There is no job '" + id + "'."));
    }

    /** The run folder of a job that has succeeded, or of the scenario of it that the request names. */
    private RunFolder finished(Context context) {
        JobStatus job = job(context);
        if (job.state() != JobStatus.State.SUCCEEDED) {
            String state = job.state().name().toLowerCase(Locale.ROOT);
            throw Problems.of(
                    HttpStatus.CONFLICT,
                    job.error() != null
                            ? "The job failed, so it has no result. " + job.error()
                            : "The job is " + state + ". It has a result once its state is succeeded.");
        }
        RunFolder folder = queue.folder(job);
        return single(context, "scenario").map(folder::scenario).orElse(folder);
    }

    private static HttpResponseException beingExtended() {
        return Problems.of(HttpStatus.CONFLICT, "The job's run folder has been resumed, and that has not finished.");
    }

    private static List<String> variables(Context context) {
        return Variables.split(String.join(",", context.queryParams("variables")));
    }

    private static Optional<String> single(Context context, String name) {
        if (context.queryParams(name).size() > 1) {
            throw Problems.of(HttpStatus.BAD_REQUEST, "The query gives " + name + " more than once.");
        }
        return Optional.ofNullable(context.queryParam(name));
    }

    /** Refuses any query parameter but these. */
    private static void allow(Context context, String... known) {
        for (String name : context.queryParamMap().keySet()) {
            // Javalin drops a value that it cannot decode.
            if (context.queryParams(name).isEmpty()) {
                throw Problems.of(HttpStatus.BAD_REQUEST, "The value of " + name + " is not percent-encoded properly.");
            }
            if (!List.of(known).contains(name)) {
                throw Problems.of(
                        HttpStatus.BAD_REQUEST,
                        "Unknown query parameter '" + name + "'. " + Names.suggest(name, List.of(known)));
            }
        }
    }
}
