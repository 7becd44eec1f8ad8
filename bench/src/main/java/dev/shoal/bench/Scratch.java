package dev.shoal.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A folder that is deleted when it is closed. It lies in the checkout, since a temporary one may be in memory. */
final class Scratch implements AutoCloseable {
    static final Path TARGET = Path.of("bench", "target");

    private final Path dir;

    Scratch() throws IOException {
        dir = Files.createTempDirectory(TARGET, "scratch");
    }

    Path path(String name) {
        return dir.resolve(name);
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.walk(dir)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
