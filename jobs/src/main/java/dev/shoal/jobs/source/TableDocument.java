package dev.shoal.jobs.source;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.POJONode;
import dev.shoal.data.Faults;
import dev.shoal.data.file.TableSource;
import dev.shoal.data.layout.Picks;
import dev.shoal.jobs.json.Fields;
import java.nio.file.InvalidPathException;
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

    private static final List<String> KEYS = List.of(FILE, "columns", "where", "rename");

    private final Faults faults;
    /** The folder that paths are relative to; null if they are refused. */
    private final @Nullable Path home;

    private final Map<String, TableSource> tables = new LinkedHashMap<>();

    public TableDocument(Faults faults, @Nullable Path home) {
        this.faults = faults;
        this.home = home;
    }

    /** Whether a table's object only says how to read a file that comes from elsewhere. */
    public static boolean isPicksAlone(JsonNode table) {
        return table.isObject() && !table.has(FILE) && KEYS.stream().anyMatch(table::has);
    }

    public Map<String, TableSource> tables() {
        return tables;
    }

    /** @param ofStock whether these are the whole stock's tables, and not some that are laid over it */
    public void add(Fields holder, boolean ofStock) {
        for (String name : holder.keys()) {
            JsonNode table = holder.get(name);
            TableSource source = table(table, holder.place(name));
            if (source == null) {
                continue;
            }
            TableSource earlier = tables.get(name);
            if (earlier == null) {
                tables.put(name, ofStock && !table.path(FILE).isPojo() ? source.asBase() : source);
            } else if (source.isPicksAlone() && earlier.picks().equals(Picks.NONE)) {
                tables.put(name, source.over(earlier));
            } else {
                faults.add("The table " + name + " is in both data and tables. Keep one.");
            }
        }
    }

    private @Nullable TableSource table(JsonNode table, String place) {
        if (table.isTextual()) {
            return TableSource.text(place, table.asText());
        }
        if (table.isArray()) {
            return TableSource.rows(place, rows(table, place));
        }
        JsonNode file = table.path(FILE);
        if (!isPicksAlone(table) && !file.isTextual() && !file.isPojo()) {
            faults.add(place + " must be CSV text or an array of row objects"
                    + (home == null ? "." : ", or name a file, as {\"path\": \"catch.csv\"}."));
            return null;
        }
        Picks picks = picks(new Fields(table, place, KEYS, faults));
        if (file instanceof POJONode upload && upload.getPojo() instanceof TableSource source) {
            return source.with(picks);
        }
        if (!file.isTextual()) {
            return TableSource.picksAlone(place, picks);
        }
        Path path = path(place, file.asText());
        return path == null ? null : TableSource.file(path).with(picks);
    }

    private static Picks picks(Fields table) {
        List<String> columns =
                table.is("columns", JsonNode::isArray, "an array of names") ? texts(table.get("columns")) : List.of();
        Map<String, List<String>> where = new LinkedHashMap<>();
        Fields conditions = table.child("where");
        for (String column : conditions.keys()) {
            if (conditions.is(column, TableDocument::isValues, "an array of one or more values to keep")) {
                where.put(column, texts(conditions.get(column)));
            }
        }
        Map<String, String> rename = new LinkedHashMap<>();
        Fields names = table.child("rename");
        for (String header : names.keys()) {
            String column = names.text(header);
            if (column != null) {
                rename.put(header, column);
            }
        }
        return new Picks(columns, where, rename);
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

    private List<Map<String, String>> rows(JsonNode table, String place) {
        List<Map<String, String>> rows = new ArrayList<>();
        for (JsonNode row : table) {
            if (!row.isObject() || row.valueStream().anyMatch(JsonNode::isContainerNode)) {
                faults.add(place + ", row " + (rows.size() + 1) + ": a row must be an object of column name to value.");
                break;
            }
            Map<String, String> cells = new LinkedHashMap<>();
            row.forEachEntry((column, cell) -> cells.put(column, cell.isNull() ? "" : cell.asText()));
            rows.add(cells);
        }
        return rows;
    }

    public @Nullable Path path(String place, String path) {
        if (home == null) {
            faults.add(place + " names a path, and the service reads no file for a job. Send each table itself, as CSV"
                    + " text or an array of row objects.");
            return null;
        }
        try {
            return home.resolve(path);
        } catch (InvalidPathException e) {
            faults.add(place + " is no path: " + e.getReason() + ".");
            return null;
        }
    }
}
