package dev.shoal.api;

import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletionException;
import org.eclipse.jetty.http.MultiPart;
import org.eclipse.jetty.http.MultiPartConfig;
import org.eclipse.jetty.http.MultiPartFormData;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.util.Attributes;
import org.eclipse.jetty.util.BufferUtil;

/** One part of a multipart body. It stays in memory, and its file's name is no more than a label for messages. */
final class Part {
    private static final int MOST = 100;
    private static final int LABEL_LENGTH = 100;

    private final String label;
    private final byte[] content;

    private Part(String label, byte[] content) {
        this.label = label;
        this.content = content;
    }

    String label() {
        return label;
    }

    byte[] content() {
        return content;
    }

    /** By name. A form's file field with no file chosen is no part. */
    static SortedMap<String, List<Part>> split(String contentType, byte[] body) throws IOException {
        MultiPartConfig config = new MultiPartConfig.Builder()
                .maxParts(MOST)
                .maxSize(-1)
                .maxPartSize(-1)
                .maxMemoryPartSize(-1)
                .build();
        SortedMap<String, List<Part>> found = new TreeMap<>();
        try (MultiPartFormData.Parts parts = MultiPartFormData.getParts(
                Content.Source.from(ByteBuffer.wrap(body)), new Attributes.Mapped(), contentType, config)) {
            for (MultiPart.Part part : parts) {
                add(part, found);
            }
        } catch (CompletionException e) {
            throw Problems.of(
                    HttpStatus.BAD_REQUEST,
                    "The body is not whole multipart/form-data of at most " + MOST + " parts. Let the client write the"
                            + " Content-Type header and its boundary, as curl -F does.");
        }
        return found;
    }

    private static void add(MultiPart.Part part, Map<String, List<Part>> found) throws IOException {
        byte[] content = BufferUtil.toArray(Content.Source.asByteBuffer(part.createContentSource()));
        if (content.length == 0 && "".equals(part.getFileName())) {
            return;
        }
        String name = Objects.requireNonNullElse(part.getName(), "");
        if (name.isEmpty()) {
            throw Problems.of(HttpStatus.BAD_REQUEST, "A part has no name. Name each after its table.");
        }
        String path = Objects.requireNonNullElse(part.getFileName(), "");
        String file = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1)
                .replaceAll("[\\p{Cc}\\p{Cf}]", "");
        String label = file.isBlank() || file.length() > LABEL_LENGTH ? "the part " + name : file;
        found.computeIfAbsent(name, each -> new ArrayList<>()).add(new Part(label, content));
    }

    /** Of a name that may not be repeated. */
    static Part only(String name, List<Part> parts) {
        if (parts.size() > 1) {
            throw Problems.of(HttpStatus.BAD_REQUEST, "Two parts are named '" + name + "'. Send it once.");
        }
        return parts.get(0);
    }
}
