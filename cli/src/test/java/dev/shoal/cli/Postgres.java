package dev.shoal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A server of the machine's own PostgreSQL, on loopback, with its data in a test's folder. */
final class Postgres {
    /** PostgreSQL refuses to run as root. */
    private static final boolean AS_ROOT = System.getProperty("user.name").equals("root");

    private final Path programs;
    private final Path dir;
    private final int port;
    private int databases;

    /** Where PostgreSQL is not installed the test is skipped, or with -Dshoal.required=true it fails. */
    Postgres(Path dir) throws IOException, InterruptedException {
        Optional<Path> found = programs();
        assumeTrue(found.isPresent() || Boolean.getBoolean("shoal.required"), "PostgreSQL is not installed");
        programs = found.orElseThrow(() -> new AssertionError("PostgreSQL's initdb is not on the PATH"));
        this.dir = dir;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        if (AS_ROOT) {
            Files.setOwner(
                    dir, dir.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody"));
            Files.setPosixFilePermissions(dir, PosixFilePermissions.fromString("rwx------"));
        }
        run("initdb", "--pgdata=data", "--username=shoal", "--auth=trust", "--no-locale", "-EUTF8", "--no-sync");
        start();
    }

    /** Debian keeps the server's programs off the PATH, in a folder for each version. */
    private static Optional<Path> programs() {
        File[] versions = Objects.requireNonNullElse(new File("/usr/lib/postgresql").listFiles(), new File[0]);
        return Stream.concat(
                        Stream.of(System.getenv("PATH").split(File.pathSeparator))
                                .map(Path::of),
                        Stream.of(versions)
                                .sorted(Comparator.reverseOrder())
                                .map(version -> version.toPath().resolve("bin")))
                .filter(folder -> Files.isExecutable(folder.resolve("initdb")))
                .findFirst();
    }

    void start() throws IOException, InterruptedException {
        run("pg_ctl", "start", "--pgdata=data", "--log=server.log", "-o", "-h 127.0.0.1 -k '' -p " + port);
    }

    /** As a crash would: no client is told, and the next start recovers from the log. */
    void stop() throws IOException, InterruptedException {
        run("pg_ctl", "stop", "--pgdata=data", "--mode=immediate");
    }

    /** The JDBC URL of a new, empty database. */
    String newDatabase() throws SQLException {
        String name = "shoal_" + ++databases;
        try (Connection connection = DriverManager.getConnection(url("postgres"))) {
            connection.createStatement().execute("CREATE DATABASE " + name);
        }
        return url(name);
    }

    private String url(String database) {
        return "jdbc:postgresql://127.0.0.1:" + port + "/" + database + "?user=shoal";
    }

    private void run(String program, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(AS_ROOT ? List.of("runuser", "-u", "nobody", "--") : List.of());
        command.add(programs.resolve(program).toString());
        command.addAll(List.of(arguments));
        Path log = dir.resolve(program + ".log");
        Process process = new ProcessBuilder(command)
                .directory(dir.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        int status = process.waitFor();
        assertThat(status).as(Files.readString(log)).isZero();
    }
}
