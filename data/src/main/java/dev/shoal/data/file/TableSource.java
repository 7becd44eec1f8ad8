package dev.shoal.data.file;

import dev.shoal.data.InputException;
import dev.shoal.data.Limits;
import dev.shoal.data.TableSchema;
import dev.shoal.data.cell.Cell;
import dev.shoal.data.cell.Grid;
import dev.shoal.data.cell.Line;
import dev.shoal.data.layout.HeaderSearch;
import dev.shoal.data.layout.Picks;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/** Where a table comes from. Its faults, a missing file among them, are reported by {@code TablesReader}. */
public final class TableSource {
    private interface Opener {
        Grid open(HeaderSearch search, Consumer<String> notices);
    }

    private static final Opener NO_FILE = (search, notices) -> {
        throw new InputException("There are picks for this table, but no table to pick from. Give its file too.");
    };

    private final String label;
    private final Opener opener;
    private final Picks picks;
    private final boolean base;

    private TableSource(String label, Opener opener) {
        this(label, opener, Picks.NONE, false);
    }

    private TableSource(String label, Opener opener, Picks picks, boolean base) {
        this.label = label;
        this.opener = opener;
        this.picks = picks;
        this.base = base;
    }

    /** Delimited text, or a workbook with a sheet that is named after the table or alone has its columns. */
    public static TableSource file(Path path) {
        String label = path.toString();
        return new TableSource(label, (search, notices) -> grid(label, FileBytes.read(path), search, notices));
    }

    public static TableSource text(String label, String csv) {
        return new TableSource(label, (search, notices) -> {
            Limits.checkFileSize(csv.length());
            return DelimitedText.read(label, csv, search);
        });
    }

    /** The content of a file of any accepted kind, such as an upload. */
    public static TableSource bytes(String label, byte[] content) {
        byte[] copy = content.clone();
        return new TableSource(label, (search, notices) -> grid(label, copy, search, notices));
    }

    /** Picks for a table that comes from elsewhere, such as a folder: see {@link #over}. */
    public static TableSource picksAlone(String label, Picks picks) {
        return new TableSource(label, NO_FILE, picks, false);
    }

    /** Row objects, of which the first is row 1. A key that is absent or null is a blank cell. */
    public static TableSource rows(String label, List<Map<String, String>> rows) {
        return new TableSource(label, (search, notices) -> grid(label, rows));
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

    static TableSource sheet(Workbook workbook, String sheet) {
        return new TableSource(workbook.label(sheet), (search, notices) -> workbook.read(sheet, notices));
    }

    public TableSource with(Picks chosen) {
        return new TableSource(label, opener, chosen, base);
    }

    public boolean isPicksAlone() {
        return opener.equals(NO_FILE);
    }

    /** This source in place of another or, if it is only picks, the other with these picks. */
    public TableSource over(TableSource other) {
        return isPicksAlone() ? other.with(picks) : this;
    }

    /**
     * The same table as one of a whole stock's, such as a folder's or an earlier run's. A table of CVs that is given by
     * itself then replaces the CVs in this one, as any table given by itself replaces the stock's.
     */
    public TableSource asBase() {
        return new TableSource(label, opener, picks, true);
    }

    /** What messages call this source. */
    public String label() {
        return label;
    }

    public Picks picks() {
        return picks;
    }

    public boolean isBase() {
        return base;
    }

    public Grid open(HeaderSearch search, Consumer<String> notices) {
        return opener.open(search, notices);
    }

    private static Grid grid(String label, byte[] content, HeaderSearch search, Consumer<String> notices) {
        Limits.checkFileSize(content.length);
        if (FileBytes.isZip(content)) {
            Workbook workbook = new Workbook(label, content);
            return workbook.read(workbook.sheetFor(search, notices), notices);
        }
        return DelimitedText.read(label, FileBytes.decode(content, notices), search);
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
