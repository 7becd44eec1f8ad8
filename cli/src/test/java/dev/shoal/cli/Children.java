package dev.shoal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/** Processes of {@code shoal} that run until they are stopped, and that do not outlive the test. */
final class Children implements AutoCloseable {
    private final List<Process> started = new ArrayList<>();
    private final Path dir;

    Children(Path dir) {
        this.dir = dir;
    }

    Process start(String words) throws IOException {
        return start(List.of(), words);
    }

    /** Through a program that runs another. */
    Process start(List<String> wrapper, String words) throws IOException {
        List<String> command = new ArrayList<>(wrapper);
        command.addAll(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                // They live too briefly for the optimising compiler to pay.
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(Outcome.arguments(words)));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(dir.toFile())
                .redirectError(
                        ProcessBuilder.Redirect.appendTo(dir.resolve("err").toFile()));
        builder.environment().keySet().removeIf(name -> name.startsWith("SHOAL_"));
        Process child = builder.start();
        started.add(child);
        return child;
    }

    /** The line by which a child says that it is ready. */
    String greeting(Process child) throws IOException {
        String line = child.inputReader().readLine();
        assertThat(line).as(errors()).isNotNull();
        return line;
    }

    String errors() throws IOException {
        return Files.readString(dir.resolve("err"));
    }

    static void signal(Process child, String name) throws Exception {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + child.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    static void await(Callable<Boolean> condition) throws Exception {
        while (!condition.call()) {
            Thread.sleep(10);
        }
    }

    @Override
    public void close() {
        started.forEach(child -> child.destroyForcibly().onExit().join());
    }
}
