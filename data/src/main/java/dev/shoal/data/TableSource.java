package dev.shoal.data;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.commons.csv.CSVFormat;

/** Where a table comes from. */
public final class TableSource {
    private final String label;
    private final Supplier<String> csv;

    private TableSource(String label, Supplier<String> csv) {
        this.label = label;
        this.csv = csv;
    }

    public static TableSource file(Path path) {
        return new TableSource(path.toString(), () -> {
            try {
                return Files.readString(path);
            } catch (IOException e) {
                throw new InputException("Cannot read " + path + ": " + e);
            }
        });
    }

    public static TableSource file(Path path, List<String> pickedColumns) {
        if (!pickedColumns.isEmpty()) {
            throw new InputException("Columns cannot be picked from a long table.");
        }
        return file(path);
    }

    public static TableSource text(String label, String csv) {
        return new TableSource(label, () -> csv);
    }

    public static TableSource bytes(String label, byte[] content) {
        return text(label, new String(content, StandardCharsets.UTF_8));
    }

    public static TableSource rows(String label, List<Map<String, String>> rows) {
        List<String> names =
                rows.stream().flatMap(r -> r.keySet().stream()).distinct().toList();
        StringBuilder csv = new StringBuilder(CSVFormat.DEFAULT.format(names.toArray()));
        for (Map<String, String> row : rows) {
            csv.append('\n')
                    .append(CSVFormat.DEFAULT.format(
                            names.stream().map(row::get).toArray()));
        }
        return text(label, csv.toString());
    }

    public static Map<String, TableSource> discover(Path folder, List<TableSchema> schemas, Consumer<String> notices) {
        Map<String, TableSource> found = new LinkedHashMap<>();
        for (TableSchema schema : schemas) {
            Path path = folder.resolve(schema.name() + ".csv");
            if (Files.exists(path)) {
                found.put(schema.name(), file(path));
            }
        }
        return found;
    }

    public String label() {
        return label;
    }

    String csv() {
        return csv.get();
    }
}
