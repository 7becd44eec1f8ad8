package dev.shoal.jobs.source;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.bugs.BugsInput;
import dev.shoal.bugs.data.DataFile;
import dev.shoal.chains.Variables;
import dev.shoal.data.Fault;
import dev.shoal.data.Faults;
import dev.shoal.data.InputException;
import dev.shoal.jobs.json.Fields;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The part of a job document that gives a BUGS model: its source, data, initial values and monitors. */
public final class BugsDocument {
    /** Those that no other job has. */
    public static final List<String> KEYS = List.of("source", "inits", "monitor");

    private static final String SOURCE_FILE = "model.bug";
    private static final String DATA_FILE = "data.R";

    /** Any model, and data in any format, has one of the characters that this lacks. */
    private static final Pattern PATH = Pattern.compile("[^\\r\\n{=<~]++");

    private final Fields job;
    private final Faults faults;
    private final @Nullable Path home;

    /** Paths are relative to the home, and are refused if that is null. */
    public BugsDocument(Fields job, Faults faults, @Nullable Path home) {
        this.job = job;
        this.faults = faults;
        this.home = home;
    }

    /** Null if the job has no source, or a fault was noted. */
    public @Nullable BugsInput read() {
        List<BugsInput> read = new ArrayList<>();
        faults.attempt(() -> {
            JsonNode source = job.get("source");
            if (job.has("source") && !source.isTextual() && !source.path("path").isTextual()) {
                throw refusal("source", "must be the model's text.");
            }
            if (job.has("source")) {
                read.add(BugsInput.read(file("source", source).text(), files("data"), files("inits"), monitor()));
            }
        });
        return read.isEmpty() ? null : read.get(0);
    }

    private List<String> monitor() {
        JsonNode names = job.get("monitor");
        if (names.isTextual()) {
            return Variables.split(names.asText());
        }
        boolean given = job.is(
                "monitor",
                node -> node.isArray() && node.valueStream().allMatch(JsonNode::isTextual),
                "an array of the names of nodes");
        return given ? names.valueStream().map(JsonNode::asText).toList() : List.of();
    }

    private List<DataFile> files(String key) {
        JsonNode given = job.get(key);
        if (!given.isArray()) {
            return job.has(key) ? List.of(file(key, given)) : List.of();
        }
        List<DataFile> files = new ArrayList<>();
        given.forEach(each -> files.add(file(key + "[" + (files.size() + 1) + "]", each)));
        return files;
    }

    private DataFile file(String place, JsonNode given) {
        boolean named = given.size() == 1 && given.path("path").isTextual();
        if (!named && given.isObject()) {
            return new DataFile(place, given.toString());
        }
        if (!named && !given.isTextual()) {
            throw refusal(place, "must be an object of name to values, or the text of a data file.");
        }
        String text = (named ? given.get("path") : given).asText();
        if (!named && !PATH.matcher(text).matches()) {
            return new DataFile(place, text);
        }
        if (home == null) {
            throw refusal(place, "names a path, and the service reads no file for a job. Send the text itself.");
        }
        try {
            return BugsSource.read(home.resolve(text));
        } catch (InvalidPathException e) {
            throw refusal(place, "is no path: " + e.getReason() + ".");
        }
    }

    private static InputException refusal(String place, String reason) {
        return new InputException(List.of(Fault.at(place, place + " " + reason)));
    }

    /** What a run folder holds of a model, by the name of the file. */
    public static Map<String, String> files(@Nullable BugsInput input) {
        Map<String, String> files = new LinkedHashMap<>();
        if (input != null) {
            files.put(SOURCE_FILE, input.source());
            if (!input.data().names().isEmpty()) {
                files.put(DATA_FILE, input.data().text());
            }
            for (int i = 0; i < input.inits().size(); i++) {
                files.put(initsFile(i), input.inits().get(i).text());
            }
        }
        return files;
    }

    /** Writes the keys of a job that lies beside its {@link #files}. */
    public static void write(BugsInput input, ObjectNode json) {
        json.putObject("source").put("path", SOURCE_FILE);
        if (!input.data().names().isEmpty()) {
            json.putObject("data").put("path", DATA_FILE);
        }
        for (int i = 0; i < input.inits().size(); i++) {
            json.withArrayProperty("inits").addObject().put("path", initsFile(i));
        }
        input.monitor().forEach(name -> json.withArrayProperty("monitor").add(name));
    }

    private static String initsFile(int set) {
        return "inits-" + (set + 1) + ".R";
    }
}
