package dev.shoal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the other modules say may reach HTTP, so only the command line may name its flags and commands. */
class NeutralWordsTest {
    private static final Pattern COMMENT = Pattern.compile("(?m)^\\s*(/?\\*|//).*$");
    private static final Pattern JOIN = Pattern.compile("\"\\s*\\+\\s*\"");
    private static final Pattern LITERAL = Pattern.compile("\"(?:[^\"\\\\\\n]++|\\\\.)*+\"");
    /** A service's settings have no other names by which to ask its operator for a change. */
    private static final Pattern SETTING = Pattern.compile("--(max-(?!seconds)[a-z-]+|host)");

    private static final Pattern FLAG_OR_COMMAND = Pattern.compile("[ (\"]--[a-z\"]|\\bshoal [a-z\"]");

    /** By file, the texts that no reply can hold: they are about starting a service, or about a user's own folders. */
    private static final Map<String, String> NOT_IN_REPLIES = Map.of(
            "ServerSettings.java", ".*",
            "QueueSettings.java", ".*",
            "Server.java", ".*--port.*",
            "Database.java", ".*--(db|store).*",
            "Store.java", ".*--store.*",
            "FolderClaim.java", ".*already holds a run.*",
            "BugsDocument.java", ".* is a folder.*",
            "BuiltInSource.java", ".*use: shoal run.*",
            // It takes them out of stored warnings.
            "WordedAdvice.java", ".*",
            // A report's instructions for repeating its run.
            "InputsSection.java", ".*shoal run.*");

    @ParameterizedTest
    @ValueSource(strings = {"api", "bugs", "chains", "data", "jobs", "model", "omp", "queue", "report", "sampler"})
    void noTextNamesAFlagOrACommand(String module) throws IOException {
        List<Path> sources;
        try (Stream<Path> files = Files.walk(Path.of("..", module, "src/main/java"))) {
            sources = files.filter(file -> file.toString().endsWith(".java")).toList();
        }
        assertThat(sources).isNotEmpty();
        for (Path source : sources) {
            String code = JOIN.matcher(COMMENT.matcher(Files.readString(source)).replaceAll(""))
                    .replaceAll("");
            String allowed = NOT_IN_REPLIES.getOrDefault(source.getFileName().toString(), "");
            assertThat(LITERAL.matcher(code).results().map(MatchResult::group))
                    .as(source.toString())
                    .filteredOn(text -> FLAG_OR_COMMAND
                            .matcher(SETTING.matcher(text).replaceAll(""))
                            .find())
                    .allMatch(text -> text.matches(allowed));
        }
    }
}
