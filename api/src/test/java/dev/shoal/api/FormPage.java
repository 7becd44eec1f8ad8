package dev.shoal.api;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The form for a new job, and synthetic tables for it. Every value in a table is that table's mark, so a stored job
 * shows which file each of its numbers came from.
 */
record FormPage(Browser browser, TestService service, Path folder) {
    static final String START = "Start the job";

    private static final int FIRST_YEAR = 2001;
    private static final int YEARS = 8;

    /** A wide table. */
    static String table(Object mark, String... columns) {
        return IntStream.range(FIRST_YEAR, FIRST_YEAR + YEARS)
                .mapToObj(year -> year + ("," + mark).repeat(columns.length) + "\n")
                .collect(Collectors.joining("", "year," + String.join(",", columns) + "\n", ""));
    }

    /** Each is in a folder of its own. */
    Path path(String name) throws IOException {
        return Files.createTempDirectory(folder, "").resolve(name);
    }

    Path file(String name, String text) throws IOException {
        return Files.writeString(path(name), text);
    }

    void open(String query) {
        browser.open(service.server.uri() + "/#/new" + query);
    }

    /** Submits a job over HTTP, and opens the form to run it again. */
    void rerun(String job) throws Exception {
        open("?from=" + TestService.id(service.submit(job.replace("\n", "\\n")).accepted()));
    }

    void drop(Path... files) {
        give(".drop", files);
    }

    void choose(String table, Path file) {
        give("[data-place='data." + table + "']", file);
    }

    private void give(String place, Path... files) {
        List<String> before = browser.texts(".files > li");
        browser.upload(place, files);
        browser.await(
                "the file to be listed",
                () -> Optional.of(browser.texts(".files > li")).filter(now -> !now.equals(before)));
    }

    /** Waits until the summary is of all that has been chosen. */
    void settle() {
        browser.find(".fitted[aria-busy=false]");
    }

    /** Gives the stored job. */
    JsonNode start() throws Exception {
        return service.get(browser.submit(START) + "/job").expect(200).json();
    }

    /** Its distinct rows without their years, such as "line,2,0.1" for a series, its value and its CV. */
    static List<String> marks(JsonNode job, String table) {
        List<String> lines = job.at("/data/" + table).asText().lines().toList();
        int year = List.of(lines.get(0).split(",")).indexOf("year");
        TreeSet<String> marks = new TreeSet<>();
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",");
            marks.add(IntStream.range(0, cells.length)
                    .filter(i -> i != year)
                    .mapToObj(i -> cells[i])
                    .collect(Collectors.joining(",")));
        }
        return List.copyOf(marks);
    }

    /** A surplus-production job in JSON with single quotes. The settings are further keys. */
    static String job(Map<String, String> tables, String... settings) {
        String data = tables.entrySet().stream()
                .map(table -> "'" + table.getKey() + "': '" + table.getValue() + "'")
                .collect(Collectors.joining(", ", "'data': {", "}"));
        return Stream.concat(Stream.of("'model': 'surplus-production'", data), Stream.of(settings))
                .collect(Collectors.joining(", ", "{", "}"));
    }
}
