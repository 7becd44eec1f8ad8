package dev.shoal.data;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/** Where a table comes from. Its faults, a missing file among them, are reported by {@link Tables#read}. */
public final class TableSource {
    private interface Opener {
        Grid open(TableSchema schema, Consumer<String> notices);
    }

    private final String label;
    private final List<String> picked;
    private final Opener opener;

    private TableSource(String label, List<String> picked, Opener opener) {
        this.label = label;
        this.picked = picked;
        this.opener = opener;
    }

    /** Delimited text, or a workbook with a sheet that is named after the table or alone has its columns. */
    public static TableSource file(Path path) {
        return file(path, List.of());
    }

    /**
     * Only the named columns of a wide table, with their companions, or the named series of a long one. For a table
     * with a single column of values, one name says which column holds them.
     */
    public static TableSource file(Path path, List<String> pickedColumns) {
        String label = path.toString();
        List<String> picked = cleaned(pickedColumns);
        return new TableSource(label, picked, (schema, notices) -> grid(label, FileBytes.read(path), schema, notices));
    }

    public static TableSource text(String label, String csv) {
        return new TableSource(label, List.of(), (schema, notices) -> {
            Limits.checkFileSize(csv.length());
            return DelimitedText.read(label, csv, schema);
        });
    }

    /** The content of a file of any accepted kind, such as an upload. */
    public static TableSource bytes(String label, byte[] content) {
        return bytes(label, content, List.of());
    }

    /** The same, with columns picked as {@link #file(Path, List)} picks them. */
    public static TableSource bytes(String label, byte[] content, List<String> pickedColumns) {
        byte[] copy = content.clone();
        return new TableSource(label, cleaned(pickedColumns), (schema, notices) -> grid(label, copy, schema, notices));
    }

    /** Row objects, of which the first is row 1. A key that is absent or null is a blank cell. */
    public static TableSource rows(String label, List<Map<String, String>> rows) {
        return new TableSource(label, List.of(), (schema, notices) -> grid(label, rows));
    }

    /**
     * The sources in a folder with a file for each table, or in a workbook with a sheet for each, by table name. Names
     * match whatever their case, spaces and punctuation.
     *
     * @param notices hears of the files or sheets that are not used
     * @throws InputException if the path cannot be read, or two candidates match one table
     */
    public static Map<String, TableSource> discover(
            Path folderOrWorkbook, List<TableSchema> schemas, Consumer<String> notices) {
        try {
            return Discovery.find(folderOrWorkbook, schemas, notices);
        } catch (InputException e) {
            throw e.placed(null, folderOrWorkbook.toString());
        }
    }

    /** The same for the content of a workbook, such as an upload. */
    public static Map<String, TableSource> discover(
            String label, byte[] workbook, List<TableSchema> schemas, Consumer<String> notices) {
        try {
            return Discovery.find(label, workbook, schemas, notices);
        } catch (InputException e) {
            throw e.placed(null, label);
        }
    }

    private static List<String> cleaned(List<String> names) {
        return names.stream().map(name -> Cell.of(name).text()).toList();
    }

    static TableSource sheet(Workbook workbook, String sheet) {
        return new TableSource(workbook.label(sheet), List.of(), (schema, notices) -> workbook.read(sheet, notices));
    }

    /** What messages call this source. */
    public String label() {
        return label;
    }

    List<String> picked() {
        return picked;
    }

    Grid open(TableSchema schema, Consumer<String> notices) {
        return opener.open(schema, notices);
    }

    private static Grid grid(String label, byte[] content, TableSchema schema, Consumer<String> notices) {
        Limits.checkFileSize(content.length);
        if (FileBytes.isZip(content)) {
            Workbook workbook = new Workbook(label, content);
            return workbook.read(workbook.sheetFor(schema, notices), notices);
        }
        return DelimitedText.read(label, FileBytes.decode(content, notices), schema);
    }

    private static Grid grid(String label, List<Map<String, String>> rows) {
        Set<String> keys = new LinkedHashSet<>();
        for (Map<String, String> row : rows) {
            keys.addAll(row.keySet());
            Limits.check(keys.size(), Limits.COLUMNS, "columns");
        }
        Limits.check((long) rows.size() * keys.size(), Limits.CELLS, "cells");
        Grid grid = new Grid(label, Grid.Format.OBJECTS);
        grid.add(new Line(0, keys.stream().map(Cell::of).toList(), false));
        int number = 1;
        for (Map<String, String> row : rows) {
            List<Cell> cells = keys.stream()
                    .map(key -> Cell.of(Objects.requireNonNullElse(row.get(key), "")))
                    .toList();
            grid.add(new Line(number++, cells, false));
        }
        return grid;
    }
}
