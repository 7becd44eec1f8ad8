package dev.shoal.jobs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.shoal.jobs.run.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The job of a run folder as a document that names no file, so that it can be changed and sent to a service. */
public final class StoredJob {
    private StoredJob() {}

    /** Its tables and BUGS files are text, and the runs of a projection are their names. */
    public static ObjectNode of(RunFolder folder) throws IOException {
        ObjectNode document = JobDocument.write(folder.job(), "tables/");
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
