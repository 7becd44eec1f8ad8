package dev.shoal.data.layout;

import dev.shoal.data.Column;
import dev.shoal.data.Names;
import dev.shoal.data.TableSchema;
import dev.shoal.data.cell.Cell;
import dev.shoal.data.cell.Findings;
import dev.shoal.data.cell.Grid;
import dev.shoal.data.cell.Line;
import dev.shoal.data.cell.Years;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the table proper among a file's titles, comments and footnotes. */
public record Surroundings(Line header, List<Line> rows) {
    private static final Set<String> SUMMARIES = Set.of("total", "totals", "grandtotal", "sum", "mean", "average");

    public static Block strip(Grid grid, HeaderSearch search, Findings findings) {
        TableSchema schema = search.schema();
        List<Line> lines = grid.lines();
        if (lines.isEmpty()) {
            throw findings.stop(0, "The table is empty. It needs the columns " + schema.columnList() + ".");
        }
        if (grid.format() == Grid.Format.OBJECTS) {
            return new Block(lines.get(0), lines.subList(1, lines.size()));
        }
        int at = search.headerIndex(lines, findings);
        for (Line above : lines.subList(0, at)) {
            List<Cell> cells = above.filled();
            if (cells.size() > 1 && cells.stream().allMatch(Cell::looksNumeric)) {
                findings.fault(above.number(), null, "These numbers stand above the header. Move or delete the row.");
            }
        }
        Surroundings table =
                new Surroundings(lines.get(at), lines.subList(at + 1, lines.size())).withoutNotes(schema, findings);
        table.refuseUncalculatedHeaders(findings);
        return grid.isDelimited() ? table.aligned(grid.format(), findings) : new Block(table.header, table.rows);
    }

    private Stream<Cell> column(int index) {
        return rows.stream().map(row -> row.cell(index));
    }

    private void refuseUncalculatedHeaders(Findings findings) {
        for (int i = 0; i < header.cells().size(); i++) {
            if (header.cell(i).kind() == Cell.Kind.UNCALCULATED && column(i).anyMatch(Cell::mayBeNumber)) {
                throw findings.stop(
                        header.number(), header.title(i), header.cell(i).text());
            }
        }
    }

    private Surroundings withoutNotes(TableSchema schema, Findings findings) {
        int end = rows.size();
        while (end > 0 && isFootnote(end - 1, schema)) {
            end--;
        }
        List<Line> data = new ArrayList<>();
        List<String> skipped = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            Line row = rows.get(i);
            String first = row.cell(0).text();
            if (i >= end
                    || first.equals("#")
                    || first.startsWith("# ")
                    || row.cells().equals(header.cells())) {
                skipped.add(row.number() + " (" + row.filled().get(0).text() + ")");
            } else {
                data.add(row);
            }
        }
        if (!skipped.isEmpty()) {
            findings.notice("Rows left out as notes, totals or repeated headers: " + Names.list(skipped) + ".");
        }
        return new Surroundings(header, data);
    }

    /** For a row at the foot: words that stand alone or after an empty row, or a total where a year or age belongs. */
    private boolean isFootnote(int index, TableSchema schema) {
        Line row = rows.get(index);
        List<Cell> cells = row.filled();
        String over = header.cell(row.cells().indexOf(cells.get(0))).text();
        if (SUMMARIES.contains(Names.key(cells.get(0).text()))) {
            // A year's total over the fleets is a row like theirs, and may be the only one that the year has.
            boolean ofOneYear = Terms.isLabel(over) && cells.stream().anyMatch(Years::looksLikeOne);
            return schema.columnFor(over).map(Column::isNumeric).orElse(!ofOneYear) || lacksYear(row, schema);
        }
        boolean apart = index > 0 && row.number() > rows.get(index - 1).number() + 1;
        return index > 0 && cells.stream().noneMatch(Cell::mayBeNumber) && (cells.size() == 1 || apart);
    }

    private boolean lacksYear(Line row, TableSchema schema) {
        return IntStream.range(0, header.filledWidth())
                .filter(i -> row.cell(i).isEmpty())
                .mapToObj(i -> schema.columnFor(header.cell(i).text()))
                .flatMap(Optional::stream)
                .anyMatch(column -> column.kind() == Column.Kind.YEAR);
    }

    /** In text, a stray delimiter moves every later cell of its row under the wrong header. */
    private Block aligned(Grid.Format format, Findings findings) {
        if (hasUnheadedRowNames(format)) {
            List<Cell> shifted = Stream.concat(Stream.of(Cell.EMPTY), header.cells().stream())
                    .toList();
            return new Block(new Line(header.number(), shifted, false), rows);
        }
        int width = header.cells().size();
        int named = header.filledWidth();
        for (Line row : rows) {
            boolean spills = IntStream.range(named, row.cells().size())
                    .anyMatch(i -> i >= width
                            ? !row.cell(i).isEmpty()
                            : format == Grid.Format.COMMAS && row.cell(i).looksNumeric());
            if (spills) {
                String cure = format == Grid.Format.COMMAS
                        ? "Write numbers with a decimal point and no commas, or give the extra column a header."
                        : "Remove the extra cell, or give its column a header.";
                findings.fault(row.number(), null, "The row has more cells than the header has names. " + cure);
            } else if (format == Grid.Format.SPACES && row.cells().size() < width) {
                findings.fault(row.number(), null, "The row has too few cells. Write NA for each missing one.");
            }
        }
        return new Block(header, rows);
    }

    /** R's write.table. Between commas the names must be quoted, or "1,14,5" could be age 1 and a decimal comma. */
    private boolean hasUnheadedRowNames(Grid.Format format) {
        int width = header.cells().size();
        return column(width).anyMatch(cell -> !cell.isEmpty())
                && IntStream.range(0, rows.size()).allMatch(i -> {
                    Line row = rows.get(i);
                    String name = row.cell(0).text();
                    boolean counted = format != Grid.Format.COMMAS && name.equals(String.valueOf(i + 1));
                    boolean quoted = row.startsQuoted() && name.chars().allMatch(Character::isDigit);
                    return row.cells().size() == width + 1 && (counted || quoted);
                });
    }
}
