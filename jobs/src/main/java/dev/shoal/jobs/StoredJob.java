package dev.shoal.jobs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** The job of a run folder as a document that names no file, so that it can be changed and sent to a service. */
public final class StoredJob {
    private StoredJob() {}

    /** Its tables are CSV text, and the runs of a projection are their names. */
    public static ObjectNode of(RunFolder folder) throws IOException {
        ObjectNode document = JobDocument.write(folder.job(), "tables/");
        if (document.get("runs") instanceof ArrayNode runs) {
            for (int i = 0; i < runs.size(); i++) {
                runs.set(i, runs.get(i).get("name"));
            }
        }
        if (document.get("data") instanceof ObjectNode tables) {
            inline(tables, folder.path());
        }
        return document;
    }

    private static void inline(ObjectNode holder, Path home) throws IOException {
        for (Map.Entry<String, JsonNode> entry : holder.properties()) {
            JsonNode path = entry.getValue().path("path");
            if (path.isTextual()) {
                entry.setValue(holder.textNode(Files.readString(home.resolve(path.asText()))));
            }
        }
    }
}
