package dev.shoal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.jobs.json.Json;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** What a command left: its exit status and its two streams. */
record Outcome(int status, String out, String err) {
    /** Runs a command in this JVM. The words are split at spaces, and then each {@code %s} takes a field. */
    static Outcome of(String words, Object... fields) {
        return on(null, words, fields);
    }

    /** With standard error on a terminal of so many columns, or on none. */
    static Outcome on(@Nullable Integer columns, String words, Object... fields) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(new Console(out, err, columns), arguments(words, fields));
        return new Outcome(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    static String[] arguments(String words, Object... fields) {
        return words.replace(' ', '\0').formatted(fields).split("\0");
    }

    /** Fails unless standard output is one JSON document and nothing else. */
    JsonNode json() {
        return Json.parse("The output beside " + err, out.getBytes(StandardCharsets.UTF_8));
    }
}
