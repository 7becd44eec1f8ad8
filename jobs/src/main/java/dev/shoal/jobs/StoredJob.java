package dev.shoal.jobs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.run.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The job of a run folder, whatever its kind. */
public final class StoredJob {
    private StoredJob() {}

    /** The resolved job, once it is clear that it and its tables are those that the run began with. */
    public static Job read(RunFolder folder) {
        return folder.read(JobDocument::job);
    }

    /** The result as the job left it; empty if it has not finished. */
    public static Optional<Result> result(RunFolder folder) {
        return folder.isFinished()
                ? folder.result(read(folder).request().resultType()).map(result -> result)
                : Optional.empty();
    }

    /** As a document for a service: its files are text, and the runs that it uses are their names. */
    public static ObjectNode of(RunFolder folder) throws IOException {
        ObjectNode document = folder.document();
        if (document.get("runs") instanceof ArrayNode runs) {
            for (int i = 0; i < runs.size(); i++) {
                runs.set(i, runs.get(i).get("name"));
            }
        }
        for (String key : List.of("source", "data", "inits")) {
            if (document.has(key)) {
                document.set(key, inline(document.get(key), folder.path()));
            }
        }
        return document;
    }

    private static JsonNode inline(JsonNode node, Path home) throws IOException {
        if (node.path("path").isTextual()) {
            return TextNode.valueOf(
                    Files.readString(home.resolve(node.get("path").asText())));
        }
        if (node instanceof ArrayNode files) {
            for (int i = 0; i < files.size(); i++) {
                files.set(i, inline(files.get(i), home));
            }
        }
        for (Map.Entry<String, JsonNode> table : node.properties()) {
            table.setValue(inline(table.getValue(), home));
        }
        return node;
    }
}
