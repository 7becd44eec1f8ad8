package dev.shoal.data.file;

import dev.shoal.data.Fault;
import dev.shoal.data.Faults;
import dev.shoal.data.InputException;
import dev.shoal.data.Limits;
import dev.shoal.data.Names;
import dev.shoal.data.TableSchema;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds each table's file in a folder, or its sheet in a workbook. */
final class Discovery {
    private static final int FOLDER_ENTRIES = 10_000;

    /** Repeated, since Windows hides the ending and people type it again. Formats not read get a refusal by name. */
    private static final Pattern ENDING = Pattern.compile("(?i)(\\.(csv|tsv|tab|txt|dat|xlsx|xlsm|xlsb|xls|ods))+$");

    private static final Pattern NOT_DATA =
            Pattern.compile("(?is)\\..*|~\\$.*|read ?me.*|job.*\\.json|thumbs\\.db|desktop\\.ini");

    private record Candidate(String name, TableSource source) {
        String stem() {
            return ENDING.matcher(name).replaceFirst("");
        }
    }

    private Discovery() {}

    static Map<String, TableSource> find(Path path, List<TableSchema> schemas, Consumer<String> notices) {
        return Files.isDirectory(path)
                ? match(path.toString(), "Files", files(path), schemas, notices)
                : find(path.toString(), FileBytes.read(path), schemas, notices);
    }

    static Map<String, TableSource> find(
            String label, byte[] workbook, List<TableSchema> schemas, Consumer<String> notices) {
        return match(label, "Sheets", sheets(label, workbook), schemas, notices);
    }

    private static Map<String, TableSource> match(
            String label, String things, List<Candidate> all, List<TableSchema> schemas, Consumer<String> notices) {
        List<Candidate> unused = new ArrayList<>(all);
        unused.removeIf(candidate -> NOT_DATA.matcher(candidate.name()).matches());
        Map<String, TableSource> found = new LinkedHashMap<>();
        List<String> absent = new ArrayList<>();
        Faults faults = new Faults();
        for (TableSchema schema : schemas) {
            List<Candidate> matches = unused.stream()
                    .filter(candidate -> Names.same(candidate.stem(), schema.name()))
                    .toList();
            unused.removeAll(matches);
            if (matches.isEmpty()) {
                absent.add(schema.name());
            } else if (matches.size() == 1) {
                found.put(schema.name(), matches.get(0).source().asBase());
            } else {
                String message = "Each of " + names(matches) + " could be this table. Keep one, or rename the others.";
                faults.add(new Fault(message, schema.name(), label, 0, null));
            }
        }
        faults.throwIfAny();
        if (!unused.isEmpty()) {
            String notice = label + ": " + things + " not used: " + names(unused) + ".";
            notices.accept(Names.printable(notice + hints(unused, absent)));
        }
        return found;
    }

    private static String hints(List<Candidate> unused, List<String> absent) {
        StringBuilder hints = new StringBuilder();
        List<String> stems = unused.stream().map(Candidate::stem).toList();
        for (String table : absent) {
            Names.closest(table, stems)
                    .ifPresent(near -> hints.append(
                            " If " + Names.quote(near) + " is the table " + Names.quote(table) + ", rename it."));
        }
        if (!absent.isEmpty() && unused.stream().anyMatch(c -> c.name().endsWith(".xlsx"))) {
            hints.append(" To use a workbook's sheets, give the workbook itself instead of its folder.");
        }
        return hints.toString();
    }

    private static List<Candidate> files(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            List<Path> paths = entries.limit(FOLDER_ENTRIES + 1).sorted().toList();
            Limits.check(paths.size(), FOLDER_ENTRIES, "files in the folder");
            return paths.stream()
                    .filter(path -> !Files.isDirectory(path))
                    .map(path -> new Candidate(String.valueOf(path.getFileName()), TableSource.file(path)))
                    .toList();
        } catch (IOException e) {
            throw new InputException(FileBytes.explain(e));
        } catch (UncheckedIOException e) {
            throw new InputException(FileBytes.explain(new IOException(e.getMessage(), e)));
        }
    }

    private static List<Candidate> sheets(String label, byte[] content) {
        FileBytes.refuseOldWorkbook(content);
        if (!FileBytes.isZip(content)) {
            throw new InputException("This is neither a folder nor an .xlsx workbook. Give the folder that has a file"
                    + " for each table, or give this file as one named table.");
        }
        Workbook workbook = new Workbook(label, content);
        return workbook.sheets().stream()
                .map(sheet -> new Candidate(sheet, TableSource.sheet(workbook, sheet)))
                .toList();
    }

    private static String names(List<Candidate> candidates) {
        return Names.list(candidates.stream().map(Candidate::name).toList());
    }
}
