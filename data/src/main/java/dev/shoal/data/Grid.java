package dev.shoal.data;

import java.util.ArrayList;
import java.util.List;

/** The rows of a file or sheet that hold anything, gathered within the size limits. */
final class Grid {
    /** How the cells were kept apart, which also says something of the decimal mark. */
    enum Format {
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
    private long cells;

    Grid(String file, Format format) {
        this.file = file;
        this.format = format;
    }

    void add(Line line) {
        if (line.cells().stream().allMatch(Cell::isEmpty)) {
            return;
        }
        lines.add(line);
        cells += line.cells().size();
        Limits.check(line.cells().size(), Limits.COLUMNS, "columns");
        // The header is not counted.
        Limits.check(lines.size() - 1, Limits.ROWS, "rows");
        Limits.check(cells, Limits.CELLS, "cells");
    }

    String file() {
        return file;
    }

    Format format() {
        return format;
    }

    List<Line> lines() {
        return lines;
    }

    boolean isDelimited() {
        return format != Format.WORKBOOK && format != Format.OBJECTS;
    }
}
