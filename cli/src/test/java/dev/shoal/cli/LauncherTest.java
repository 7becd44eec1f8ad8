package dev.shoal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs the launcher in a mock checkout, with stand-ins for Maven and Java that note how they were called. */
@Timeout(120)
class LauncherTest {
    @TempDir
    Path dir;

    private Path checkout;
    private Path source;

    @BeforeEach
    void mockACheckout() throws IOException {
        checkout = dir.resolve("a checkout");
        source = Files.createDirectories(checkout.resolve("cli/src/main")).resolve("Main.java");
        for (Path file : List.of(source, checkout.resolve("pom.xml"), checkout.resolve("cli/pom.xml"))) {
            Files.createFile(file);
        }
        Files.copy(Path.of("../shoal"), checkout.resolve("shoal"), StandardCopyOption.COPY_ATTRIBUTES);
        Files.copy(
                Path.of("../config/java.sh"),
                Files.createDirectory(checkout.resolve("config")).resolve("java.sh"));
        Files.createDirectories(dir.resolve("bin"));
        Files.createSymbolicLink(dir.resolve("bin/shoal"), Path.of("../a checkout/shoal"));
        script("java", "printf '%s\\n' \"$PWD\" \"$@\"; exit 3");
        script("mvn", """
                echo "$*" >> ../builds
                echo chatter
                if [ -e broken ]; then exit 1; fi
                sleep 0.3
                touch cli/target/shoal-cli.jar a.jar b.jar
                printf %s "$PWD/a.jar:$PWD/b.jar" > cli/target/classpath
                """);
    }

    private void script(String name, String body) throws IOException {
        Path file = Files.writeString(dir.resolve("bin").resolve(name), "#!/bin/sh\n" + body);
        assertThat(file.toFile().setExecutable(true)).isTrue();
    }

    private Process start() throws IOException {
        ProcessBuilder builder = new ProcessBuilder(dir.resolve("bin/shoal").toString(), "fit", "two words", "*")
                .directory(dir.toFile());
        builder.environment().put("PATH", dir.resolve("bin") + ":" + System.getenv("PATH"));
        builder.environment().put("JAVA_HOME", dir.toString());
        builder.environment().put("SHOAL_JAVA_OPTS", "-Xmx1g -Da=b");
        return builder.start();
    }

    private static Outcome outcome(Process process) throws Exception {
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Outcome(
                process.waitFor(), out, new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8));
    }

    private List<String> builds() throws IOException {
        return Files.readAllLines(dir.resolve("builds"));
    }

    @Test
    void twoThatStartAtOnceBuildOnceAndBothRun() throws Exception {
        for (Process process : List.of(start(), start())) {
            Outcome outcome = outcome(process);
            assertThat(outcome.status()).as(outcome.err()).isEqualTo(3);
            assertThat(outcome.out().lines())
                    .startsWith(dir.toRealPath().toString(), "@" + checkout.toRealPath() + "/config/jvm.options")
                    .containsSequence("-Xmx1g", "-Da=b")
                    .endsWith("dev.shoal.cli.Main", "fit", "two words", "*");
        }
        assertThat(builds()).singleElement().asString().endsWith("-pl cli -am package");
        assertThat(checkout.resolve("cli/target/launcher/lib").toFile().list())
                .containsExactlyInAnyOrder("a.jar", "b.jar", "shoal-cli.jar");
    }

    @Test
    void buildsAgainOnlyAfterAChange() throws Exception {
        outcome(start());
        assertThat(outcome(start()).err()).isEmpty();
        assertThat(builds()).hasSize(1);
        Files.writeString(source, "changed");
        outcome(start());
        assertThat(builds()).hasSize(2);
        Files.delete(source);
        outcome(start());
        assertThat(builds()).hasSize(3);
    }

    @Test
    void aFailedBuildRunsNothingAndIsTriedAgain() throws Exception {
        Path broken = Files.createFile(checkout.resolve("broken"));
        Outcome failed = outcome(start());
        assertThat(failed.status()).isEqualTo(1);
        assertThat(failed.out()).isEmpty();
        assertThat(failed.err()).contains("chatter", "the build failed");
        Files.delete(broken);
        assertThat(outcome(start()).status()).isEqualTo(3);
    }
}
