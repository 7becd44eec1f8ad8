package dev.shoal.api;

import dev.shoal.data.InputException;
import dev.shoal.jobs.catalogue.Preview;
import dev.shoal.jobs.catalogue.TableExtent;
import dev.shoal.queue.JobQueue;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** The route that says what a submission would fit, and stores nothing. The job's faults are part of its answer. */
final class PreviewRoute {
    private static final int MOST_FAULTS = 100;

    private final JobQueue queue;
    private final Bodies bodies;

    /**
     * What a job would fit.
     *
     * @param scenarios each scenario whose model could be built, with the parameters that it has
     * @param errors the faults of the tables, options and priors. The rest of a job is checked when it is submitted.
     */
    record Answer(
            List<TableExtent> tables,
            List<Preview.Scenario> scenarios,
            List<String> notices,
            List<Problems.Placed> errors) {}

    PreviewRoute(JobQueue queue, Bodies bodies) {
        this.queue = queue;
        this.bodies = bodies;
    }

    void addTo(Routes routes) {
        routes.post("/v1/jobs/preview", this::preview)
                .named("previewJob", "Say what a job would fit, and store nothing")
                .explained("The body is the same as for `POST /v1/jobs`, for a built-in model.")
                .takesBody(JobSchemas::submission)
                .gives(200, "As much as could be read, and the faults of the rest.", Answer.class);
    }

    private void preview(Context context) throws IOException {
        bodies.read(context, body -> {
            try {
                Submission asked = Submission.read(context.contentType(), body, bodies);
                Replies.json(context, answer(asked.notices(), queue.preview(asked.job())));
            } catch (InputException e) {
                Replies.json(context, answer(List.of(), new Preview(List.of(), List.of(), List.of(), e.faults())));
            }
        });
    }

    private static Answer answer(List<String> earlierNotices, Preview preview) {
        return new Answer(
                preview.tables(),
                preview.scenarios(),
                Stream.concat(earlierNotices.stream(), preview.notices().stream())
                        .toList(),
                preview.faults().stream()
                        .limit(MOST_FAULTS)
                        .map(Problems.Placed::of)
                        .toList());
    }
}
