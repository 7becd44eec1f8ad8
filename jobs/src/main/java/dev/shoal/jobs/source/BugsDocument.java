package dev.shoal.jobs.source;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.bugs.BugsInput;
import dev.shoal.bugs.BugsModel;
import dev.shoal.bugs.data.DataFile;
import dev.shoal.data.InputException;
import dev.shoal.data.Limits;
import dev.shoal.jobs.files.Disk;
import dev.shoal.jobs.json.Field;
import dev.shoal.jobs.json.JsonType;
import dev.shoal.jobs.json.Key;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The part of a job document that gives a BUGS model: its source, data, initial values and monitors. */
public final class BugsDocument {
    private static final JsonType<DataFile> FILE = JsonType.anyOf(BugsDocument::file, JsonType.OBJECT, JsonType.TEXT);
    static final JsonType<List<DataFile>> FILES = JsonType.anyOf(
            given -> given.node().isArray()
                    ? given.as(FILE.array())
                    : Stream.ofNullable(given.as(FILE)).toList(),
            FILE,
            FILE.array());
    static final Key<DataFile> SOURCE = new Key<>(
            "source", new JsonType<>(JsonType.TEXT.schema(), BugsDocument::source), "The text of a BUGS model.");
    static final Key<List<DataFile>> INITS = new Key<>(
            "inits",
            FILES,
            "Initial values of a BUGS model: an object, the text of a data file, or an array of those.");
    static final Key<List<String>> MONITOR = new Key<>("monitor", JsonType.NAMES, "The nodes of a BUGS model to keep.");

    private static final String SOURCE_FILE = "model.bug";
    private static final String DATA_FILE = "data.R";
    /** Any model, and data in any format, has one of the characters that this lacks. */
    private static final Pattern PATH = Pattern.compile("[^\\r\\n{=<~]++");

    private BugsDocument() {}

    public static boolean describes(JsonNode job) {
        String model = ProblemChoice.MODEL.name();
        return job.hasNonNull(model) ? job.get(model).asText().equals(BugsModel.ID) : job.hasNonNull(SOURCE.name());
    }

    /** The text of a model or of its data that came as bytes, whatever their encoding. */
    public static String text(String label, byte[] content) {
        return DataFile.of(label, content).text();
    }

    /** For a job on another model. */
    static void refuseKeys(Field job) {
        Stream.of(SOURCE, INITS, MONITOR)
                .map(key -> job.child(key.name()))
                .filter(Field::isGiven)
                .forEach(given -> given.fault(given.place() + " belongs to a job whose model is bugs."));
    }

    /** Null after a fault. */
    static @Nullable BugsInput read(Field job, Field data) {
        if (!job.has(SOURCE)) {
            job.child(SOURCE.name())
                    .fault("A BUGS model needs its text: give the model's file, or in a job its source.");
        }
        DataFile source = job.get(SOURCE);
        List<DataFile> files = Objects.requireNonNullElse(data.as(FILES), List.of());
        List<DataFile> inits = job.get(INITS, List.of());
        List<String> monitor = job.get(MONITOR, List.of());
        return source == null ? null : job.attempt(() -> BugsInput.read(source.text(), files, inits, monitor));
    }

    private static @Nullable DataFile source(Field given) {
        return given.is(node -> node.isTextual() || node.path("path").isTextual(), "the model's text")
                ? file(given)
                : null;
    }

    private static @Nullable DataFile file(Field given) {
        JsonNode node = given.node();
        boolean named = node.size() == 1 && node.path("path").isTextual();
        if (!named && node.isObject()) {
            return new DataFile(given.place(), node.toString());
        }
        if (!named && !given.is(JsonNode::isTextual, "an object of name to values, or the text of a data file")) {
            return null;
        }
        String text = (named ? node.get("path") : node).asText();
        if (!named && !PATH.matcher(text).matches()) {
            return new DataFile(given.place(), text);
        }
        Path path = given.path(text, "Send the text itself.");
        return path == null ? null : read(path);
    }

    /** A model or a file of its data. One that cannot be read is an {@link InputException}. */
    static DataFile read(Path file) {
        if (Files.isDirectory(file)) {
            throw new InputException(file + " is a folder. Give a built-in model by its name, and a BUGS model and its"
                    + " data each as a file. To repeat a run: shoal run RUN");
        }
        return DataFile.of(file.toString(), Disk.read(file, Limits.FILE_BYTES, " Check that it is the right file."));
    }

    static Map<String, String> files(BugsInput input) {
        Map<String, String> files = new LinkedHashMap<>(Map.of(SOURCE_FILE, input.source()));
        if (!input.data().names().isEmpty()) {
            files.put(DATA_FILE, input.data().text());
        }
        for (int i = 0; i < input.inits().size(); i++) {
            files.put(initsFile(i), input.inits().get(i).text());
        }
        return files;
    }

    /** Writes the keys of a job that lies beside its {@link #files}. */
    static void write(BugsInput input, ObjectNode job) {
        job.putObject(SOURCE.name()).put("path", SOURCE_FILE);
        if (!input.data().names().isEmpty()) {
            job.putObject(ProblemChoice.DATA.name()).put("path", DATA_FILE);
        }
        for (int i = 0; i < input.inits().size(); i++) {
            job.withArrayProperty(INITS.name()).addObject().put("path", initsFile(i));
        }
        input.monitor().forEach(name -> job.withArrayProperty(MONITOR.name()).add(name));
    }

    private static String initsFile(int set) {
        return "inits-" + (set + 1) + ".R";
    }
}
