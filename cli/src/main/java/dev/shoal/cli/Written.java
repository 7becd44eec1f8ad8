package dev.shoal.cli;

import dev.shoal.jobs.json.Json;
import java.nio.file.Path;
import java.util.List;

/** What a command that only writes files prints under {@code --json}. */
record Written(List<String> files) {
    static String json(List<Path> files) {
        return Json.write(new Written(files.stream().map(Path::toString).toList()));
    }
}
