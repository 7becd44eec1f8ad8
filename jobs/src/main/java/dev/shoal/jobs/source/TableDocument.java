package dev.shoal.jobs.source;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.POJONode;
import dev.shoal.data.file.TableSource;
import dev.shoal.data.layout.Picks;
import dev.shoal.jobs.json.Field;
import dev.shoal.jobs.json.JsonType;
import dev.shoal.jobs.json.Key;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables of a job's document, with their picks. */
public final class TableDocument {
    /** The key of a table's file: a path or, where a door has read the file already, its {@link TableSource}. */
    public static final String FILE = "path";

    static final String WITHOUT_PATHS = "Send each table itself, as CSV text or an array of row objects.";

    private static final Key<List<String>> COLUMNS = new Key<>(
            "columns",
            JsonType.of("array", "an array of names", JsonNode::isArray, TableDocument::texts)
                    .with("items", JsonType.TEXT.schema()),
            "The columns to read.");
    private static final Key<Map<String, List<String>>> WHERE = new Key<>(
            "where",
            JsonType.of(
                            "array",
                            "an array of one or more values to keep",
                            TableDocument::isValues,
                            TableDocument::texts)
                    .with("items", Map.of("type", List.of("string", "number", "boolean")))
                    .byName(),
            "For each of some columns, the values of the rows to keep.");
    private static final Key<Map<String, String>> RENAME =
            new Key<>("rename", JsonType.TEXT.byName(), "For each of some headers, the column to read it as.");
    private static final List<Key<?>> PICKS = List.of(COLUMNS, WHERE, RENAME);

    static final JsonType<TableSource> TABLE = JsonType.anyOf(
                    TableDocument::table, JsonType.TEXT, JsonType.OBJECT.array(), JsonType.object("Picks", PICKS))
            .with(
                    "description",
                    "CSV text, an object for each row, or how to read the file part or sheet of the same name.")
            .titled("Table");

    private final Map<String, TableSource> tables = new LinkedHashMap<>();

    TableDocument() {}

    /** Whether a table's object only says how to read a file that comes from elsewhere. */
    public static boolean isPicksAlone(JsonNode table) {
        return table.isObject() && !table.has(FILE) && Key.names(PICKS).stream().anyMatch(table::has);
    }

    Map<String, TableSource> tables() {
        return tables;
    }

    /** @param ofStock whether these are the whole stock's tables, and not some that are laid over it */
    void add(Field holder, boolean ofStock) {
        holder.members().forEach((name, table) -> {
            TableSource source = table(table);
            if (source == null) {
                return;
            }
            TableSource earlier = tables.get(name);
            if (earlier == null) {
                tables.put(name, ofStock && !table.node().path(FILE).isPojo() ? source.asBase() : source);
            } else if (source.isPicksAlone() && earlier.picks().equals(Picks.NONE)) {
                tables.put(name, source.over(earlier));
            } else {
                table.fault("The table " + name + " is in both data and tables. Keep one.");
            }
        });
    }

    private static @Nullable TableSource table(Field table) {
        JsonNode node = table.node();
        String place = table.place();
        if (node.isTextual()) {
            return TableSource.text(place, node.asText());
        }
        if (node.isArray()) {
            return TableSource.rows(place, rows(table));
        }
        JsonNode file = node.path(FILE);
        if (!isPicksAlone(node) && !file.isTextual() && !file.isPojo()) {
            table.fault(place + " must be CSV text or an array of row objects"
                    + (table.home() == null ? "." : ", or name a file, as {\"path\": \"catch.csv\"}."));
            return null;
        }
        table.withOnly(Stream.concat(Stream.of(FILE), Key.names(PICKS).stream()).toList());
        Picks picks = new Picks(table.get(COLUMNS, List.of()), table.get(WHERE, Map.of()), table.get(RENAME, Map.of()));
        if (file instanceof POJONode upload && upload.getPojo() instanceof TableSource source) {
            return source.with(picks);
        }
        if (!file.isTextual()) {
            return TableSource.picksAlone(place, picks);
        }
        Path path = table.path(file.asText(), WITHOUT_PATHS);
        return path == null ? null : TableSource.file(path).with(picks);
    }

    private static boolean isValues(JsonNode values) {
        return !values.isObject()
                && elements(values).findAny().isPresent()
                && elements(values).allMatch(value -> value.isValueNode() && !value.isNull());
    }

    private static List<String> texts(JsonNode values) {
        return elements(values).map(JsonNode::asText).toList();
    }

    /** One value stands for an array of one, as R's jsonlite writes it. */
    private static Stream<JsonNode> elements(JsonNode values) {
        return values.isArray() ? values.valueStream() : Stream.of(values);
    }

    private static List<Map<String, String>> rows(Field table) {
        List<Map<String, String>> rows = new ArrayList<>();
        for (JsonNode row : table.node()) {
            if (!row.isObject() || row.valueStream().anyMatch(JsonNode::isContainerNode)) {
                table.fault(table.place() + ", row " + (rows.size() + 1)
                        + ": a row must be an object of column name to value.");
                break;
            }
            Map<String, String> cells = new LinkedHashMap<>();
            row.forEachEntry((column, cell) -> cells.put(column, cell.isNull() ? "" : cell.asText()));
            rows.add(cells);
        }
        return rows;
    }
}
