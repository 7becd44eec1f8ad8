package dev.shoal.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Unpacks the archive outside the checkout, makes it read-only, and runs it through links from another folder. */
@Timeout(300)
class ArchiveIT {
    private static final String VERSION = System.getProperty("shoal.version");
    private static final String NAME = "shoal-" + VERSION;

    @TempDir
    static Path dir;

    private static Path home;
    private static Path link;

    @TempDir
    Path work;

    private record Outcome(int status, String text) {}

    @BeforeAll
    static void install() throws Exception {
        Path place = Files.createDirectory(dir.resolve("Program Files (x) & 'more' $HOME"));
        home = place.resolve(NAME);
        String archive = Path.of("target", NAME + ".tar.gz").toAbsolutePath().toString();
        assertThat(run(place, Map.of(), "tar", "xzf", archive).status()).isZero();
        assertThat(run(place, Map.of(), "chmod", "-R", "a-w", NAME).status()).isZero();
        Files.createSymbolicLink(dir.resolve("tools"), home.resolve("bin"));
        link = Files.createDirectory(dir.resolve("links")).resolve("shoal");
        Files.createSymbolicLink(link, Path.of("../tools/shoal"));
    }

    /** With nothing of the build's environment but the PATH. */
    private static Outcome run(Path folder, Map<String, String> environment, String... command) throws Exception {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().keySet().retainAll(List.of("PATH"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().putAll(environment);
        Process process = builder.start();
        String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Outcome(process.waitFor(), text);
    }

    private Outcome shoal(Map<String, String> environment, String... args) throws Exception {
        return run(
                work,
                environment,
                Stream.concat(Stream.of(link.toString()), Stream.of(args)).toArray(String[]::new));
    }

    private static List<String> installed() throws IOException {
        try (Stream<Path> files = Files.walk(home)) {
            return files.filter(Files::isRegularFile)
                    .map(file -> home.getParent().relativize(file).toString())
                    .toList();
        }
    }

    @Test
    void fitsAndExportsAndWritesNothingWhereItIsInstalled() throws Exception {
        List<String> before = installed();
        Outcome fit = shoal(Map.of(), "fit", "anchovy", "--chains=2", "--warmup=30", "--draws=10", "--out", "a * run");
        assertThat(fit.status()).as(fit.text()).isEqualTo(3);
        Outcome export = shoal(Map.of(), "export", "a * run", "--out", "draws.parquet");
        assertThat(export.text()).contains("Wrote draws.parquet").doesNotContain("SLF4J");
        assertThat(Files.readString(work.resolve("draws.parquet"), StandardCharsets.ISO_8859_1))
                .startsWith("PAR1")
                .endsWith("PAR1");
        assertThat(installed()).containsExactlyInAnyOrderElementsOf(before);
    }

    @Test
    void runsWithTheOptionsOfTheCheckoutAndOfTheUser() throws Exception {
        assertThat(home.resolve("config/jvm.options")).hasSameBinaryContentAs(Path.of("../config/jvm.options"));
        assertThat(shoal(Map.of("SHOAL_JAVA_OPTS", "-Xmx256m -XX:+PrintCommandLineFlags"), "--version")
                        .text())
                .contains("ObjectAlignmentInBytes=64", "MaxHeapSize=" + (256 << 20), "shoal " + VERSION);
    }

    @ParameterizedTest
    @CsvSource({
        "SHOAL_JAVA_OPTS, -XX:+UseG1GC",
        "SHOAL_JAVA_OPTS, -XX:+UseParallelGC",
        "JAVA_TOOL_OPTIONS, -XX:+UseG1GC"
    })
    void takesTheCollectorThatTheUserNames(String variable, String option) throws Exception {
        Outcome outcome = shoal(Map.of(variable, option + " -XX:+PrintCommandLineFlags"), "--version");
        assertThat(outcome.status()).as(outcome.text()).isZero();
        assertThat(outcome.text()).contains(option, "shoal " + VERSION).doesNotContain("+UseSerialGC");
    }

    @Test
    void aSmallHeapKeepsMostOfItselfForWhatLasts() throws Exception {
        String flags = shoal(Map.of("SHOAL_JAVA_OPTS", "-Xmx128m -XX:+PrintFlagsFinal"), "--version")
                .text();
        assertThat(Long.parseLong(flags.replaceFirst("(?s).* MaxNewSize += (\\d+).*", "$1")))
                .isLessThan(64 << 20);
    }

    @Test
    void startsInSilenceAndStillRunsInLanes() throws Exception {
        assertThat(shoal(Map.of(), "--version").text()).isEqualTo("shoal " + VERSION + "\n");
        String fit = "fit anchovy --chains=2 --warmup=30 --draws=10 --json --out run";
        assertThat(shoal(Map.of(), fit.split(" ")).text())
                .containsPattern("\"lanes\" ?: [248]")
                .doesNotContain("incubator");
    }

    @Test
    void saysThatThereIsNoJava() throws Exception {
        Outcome outcome = shoal(Map.of("JAVA_HOME", work.toString()), "models");
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.text()).contains("has no bin/java", "17 or later");
    }

    /** The stand-in for Java calls itself 1.8.0_402, which counts only if there is no release file. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "                                             | Java 1.8.0_402, which is too old",
                "JAVA_VERSION=\"16\"                          | Java 16, which is too old",
                "JAVA_VERSION=\"21.0.1\";MODULES=\"java.base\" | without the module jdk.incubator.vector"
            })
    void saysWhyAJavaWillNotDo(String release, String reason) throws Exception {
        Path java = Files.createDirectory(work.resolve("bin")).resolve("java");
        Files.writeString(java, "#!/bin/sh\necho 'openjdk version \"1.8.0_402\"' >&2\n");
        assertThat(java.toFile().setExecutable(true)).isTrue();
        if (release != null) {
            Files.write(work.resolve("release"), Arrays.asList(release.split(";")));
        }
        Outcome outcome = shoal(Map.of("JAVA_HOME", work.toString()), "models");
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.text()).contains(reason, "17 or later");
    }

    @Test
    void theZipHasTheSameFilesAndTheWindowsLauncherHasWindowsLineEnds() throws IOException {
        try (ZipFile zip = new ZipFile("target/" + NAME + ".zip")) {
            assertThat(zip.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName))
                    .containsExactlyInAnyOrderElementsOf(installed());
        }
        assertThat(Files.readString(home.resolve("bin/shoal.cmd")))
                .contains("\r\n")
                .doesNotContainPattern("[^\r]\n");
    }

    @Test
    void everyLibraryOfOthersIsCredited() throws IOException {
        assertThat(home.resolve("LICENSE")).isNotEmptyFile();
        String credits = Files.readString(home.resolve("THIRD-PARTY.txt")).replace(':', '-');
        assertThat(home.resolve("lib").toFile().list())
                .filteredOn(jar -> !jar.startsWith("shoal-"))
                .isNotEmpty()
                .noneMatch(jar -> jar.matches("(junit|duckdb|assertj|jqwik).*"))
                .allSatisfy(jar -> assertThat(credits).contains(jar.replace(".jar", "")));
    }

    @Test
    void theExampleDependsOnThisVersion() throws IOException {
        assertThat(Files.readString(Path.of("../examples/own-density/pom.xml")))
                .containsIgnoringWhitespaces("shoal-library</artifactId><version>" + VERSION + "<");
    }
}
