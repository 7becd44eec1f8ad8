package dev.shoal.data.cell;

import dev.shoal.data.Limits;
import java.util.ArrayList;
import java.util.List;

/** The rows of a file or sheet that hold anything, gathered within the size limits. */
public final class Grid {
    /** How the cells were kept apart, which also says something of the decimal mark. */
    public enum Format {
        COMMAS,
        SEMICOLONS,
        TABS_OR_BARS,
        SPACES,
        WORKBOOK,
        OBJECTS
    }

    private final String file;
    private final Format format;
    private final List<Line> lines = new ArrayList<>();
    private int width;
    private long cells;
    private long characters;

    public Grid(String file, Format format) {
        this.file = file;
        this.format = format;
    }

    public void add(Line line) {
        int filled = line.filledWidth();
        if (filled == 0) {
            return;
        }
        lines.add(line);
        cells += line.cells().size();
        characters +=
                line.cells().stream().mapToLong(cell -> cell.text().length()).sum();
        width = Math.max(width, filled);
        Limits.check(width, Limits.COLUMNS, "columns");
        // The header is not counted.
        Limits.check(lines.size() - 1, Limits.ROWS, "rows");
        Limits.check(cells, Limits.CELLS, "cells");
        // Columns are searched from top to bottom, so one long row makes every row long.
        Limits.check((long) width * lines.size(), 10 * Limits.CELLS, "filled or empty cells");
        // A workbook stores a text once, however many cells show it.
        Limits.check(characters, 2 * Limits.FILE_BYTES, "characters");
    }

    public String file() {
        return file;
    }

    public Format format() {
        return format;
    }

    public List<Line> lines() {
        return lines;
    }

    public boolean isDelimited() {
        return format != Format.WORKBOOK && format != Format.OBJECTS;
    }
}
