package dev.shoal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.jobs.json.Json;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** A script that was written for release 0.1.0 finds its commands, flags and JSON keys, and the runs that it stored. */
class ReleasedCommandsTest {
    private static final Path RELEASE = Path.of("../reference/releases/0.1.0");

    @TempDir
    static Path runs;

    @TempDir
    Path dir;

    @BeforeAll
    static void unpack() throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(RELEASE.resolve("runs.zip"));
                Stream<Path> entries = Files.walk(zip.getPath("/"))) {
            for (Path entry : entries.skip(1).toList()) {
                Files.copy(entry, runs.resolve(entry.toString().substring(1)));
            }
        }
    }

    static List<String> commands() throws IOException {
        return Files.readAllLines(RELEASE.resolve("flags.txt"));
    }

    /** One for each kind of job. */
    static List<String> kinds() {
        return List.of(
                "survey-calibration.nuts",
                "mode",
                "eval",
                "compare",
                "compare-posterior",
                "retro",
                "profile",
                "reproduce",
                "project",
                "tune",
                "survey-bias",
                "survey-index");
    }

    @ParameterizedTest
    @MethodSource("commands")
    void eachCommandStillHasItsFlags(String line) {
        List<String> words = List.of(line.split(" "));
        CommandLine command = new CommandLine(Main.commands().get(words.get(0)));
        assertThat(command.getCommandSpec().optionsMap().keySet()).containsAll(words.subList(1, words.size()));
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void aStoredResultOpensWhole(String kind) {
        Path run = runs.resolve(kind);
        assertThat(values(Outcome.of("summary %s --json", run).json())).containsAllEntriesOf(stored(run));
        assertThat(Outcome.of("summary %s", run).out()).hasSizeGreaterThan(100);
        assertThat(Outcome.of("report %s --out -", run).out()).contains("</html>");
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void aStoredJobRunsAgainAndGivesTheSameKeys(String kind) {
        Path run = runs.resolve(kind);
        JsonNode again =
                Outcome.of("run %s --json --out %s", run, dir.resolve("again")).json();
        assertThat(keys(values(again))).containsAll(keys(stored(run))).contains(".run");
        assertThat(again.get("warnings").isArray()).isTrue();
    }

    /** The words of a warning may change, and so may the warnings that other draws get. */
    private static Map<String, JsonNode> stored(Path run) {
        Map<String, JsonNode> values = values(Json.read(run.resolve("summary.json")));
        values.keySet().removeIf(path -> path.contains(".warnings["));
        return values;
    }

    private static List<String> keys(Map<String, JsonNode> values) {
        return values.keySet().stream()
                .map(path -> path.replaceAll("\\[\\d+]", "[]"))
                .distinct()
                .toList();
    }

    private static Map<String, JsonNode> values(JsonNode document) {
        Map<String, JsonNode> values = new TreeMap<>();
        add("", document, values);
        return values;
    }

    private static void add(String path, JsonNode node, Map<String, JsonNode> values) {
        node.forEachEntry((key, value) -> add(path + "." + key, value, values));
        for (int i = 0; node.isArray() && i < node.size(); i++) {
            add(path + "[" + i + "]", node.get(i), values);
        }
        if (node.isValueNode()) {
            values.put(path, node);
        }
    }
}
