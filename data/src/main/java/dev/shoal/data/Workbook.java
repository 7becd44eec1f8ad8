package dev.shoal.data;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** An xlsx workbook. Only this class and its guard name the xlsx libraries, so reading text never loads them. */
final class Workbook {
    /** The parts of a number format that are shown as they stand: quoted text, [colours] and escaped characters. */
    private static final Pattern LITERALS =
            Pattern.compile("\"[^\"]*+\"|\\[[^\\]]*+\\]|[\\\\_*].|(?i)general|standard");

    private static final Pattern DATE_CODE = Pattern.compile("(?i)[dmyhs]");

    /** Formatting alone can stretch every row to the sheet's last column, and the library fills the gap. */
    private static final int CELLS_SPANNED = 50 * Limits.CELLS;

    /** Longer than any number or label. The rest of a remark is never needed. */
    private static final int LONGEST_TEXT = 250;

    private interface Reading<T> {
        T from(ReadableWorkbook workbook) throws IOException;
    }

    private final String file;
    private final byte[] content;
    private final boolean hasStyles;
    private final List<String> sheets;

    Workbook(String file, byte[] content) {
        this.file = file;
        this.content = content;
        this.hasStyles = WorkbookGuard.check(content).stream().anyMatch(part -> part.endsWith("styles.xml"));
        this.sheets = open(workbook -> workbook.getSheets().map(Sheet::getName).toList());
        Limits.check(sheets.size(), Limits.SHEETS, "sheets");
    }

    List<String> sheets() {
        return sheets;
    }

    String label(String sheet) {
        return file + ", sheet " + Names.quote(sheet);
    }

    /** The sheet named after the table, or else the only one that names any of its columns. */
    String sheetFor(HeaderSearch search, Consumer<String> notices) {
        TableSchema schema = search.schema();
        if (sheets.size() == 1) {
            return sheets.get(0);
        }
        List<String> named =
                sheets.stream().filter(s -> Names.same(s, schema.name())).toList();
        List<String> candidates = named.isEmpty() ? open(workbook -> sheetsWithHeader(workbook, search)) : named;
        if (candidates.size() != 1) {
            throw new InputException("It is not clear which sheet holds the table. Name that one "
                    + Names.quote(schema.name()) + ". The sheets are: " + Names.list(sheets) + ".");
        }
        if (named.isEmpty()) {
            notices.accept("Sheet " + Names.quote(candidates.get(0)) + " is read, since no other has such columns.");
        }
        return candidates.get(0);
    }

    Grid read(String sheet, Consumer<String> notices) {
        return open(workbook -> {
            Grid grid = new Grid(label(sheet), Grid.Format.WORKBOOK);
            List<String> hidden = new ArrayList<>();
            long spanned = 0;
            try (Stream<org.dhatim.fastexcel.reader.Row> rows =
                    workbook.findSheet(sheet).orElseThrow().openStream()) {
                for (Iterator<org.dhatim.fastexcel.reader.Row> next = rows.iterator(); next.hasNext(); ) {
                    org.dhatim.fastexcel.reader.Row row = next.next();
                    spanned += row.getCellCount();
                    Limits.check(spanned, CELLS_SPANNED, "filled or formatted cells");
                    Line line = line(row);
                    grid.add(line);
                    if (row.isHidden() && !line.cells().isEmpty()) {
                        hidden.add(String.valueOf(line.number()));
                    }
                }
            }
            if (!hidden.isEmpty()) {
                notices.accept("Hidden rows are read like the others: " + Names.list(hidden) + ".");
            }
            return grid;
        });
    }

    private static List<String> sheetsWithHeader(ReadableWorkbook workbook, HeaderSearch search) throws IOException {
        List<String> found = new ArrayList<>();
        for (Sheet sheet : workbook.getSheets().toList()) {
            try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
                if (search.bestScore(rows.limit(HeaderSearch.ROWS)
                                .map(Workbook::line)
                                .toList())
                        >= HeaderSearch.SCORE_PER_NAME) {
                    found.add(sheet.getName());
                }
            }
        }
        return found;
    }

    private <T> T open(Reading<T> reading) {
        ReadingOptions options = new ReadingOptions(hasStyles, true);
        try (ReadableWorkbook workbook = new ReadableWorkbook(new ByteArrayInputStream(content), options)) {
            return reading.from(workbook);
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The library meets a malformed part with whatever unchecked exception comes first.
            throw WorkbookGuard.damaged();
        }
    }

    private static Line line(org.dhatim.fastexcel.reader.Row row) {
        List<Cell> cells = new ArrayList<>();
        for (int i = 0; i < row.getCellCount(); i++) {
            Cell cell = cell(row.getCell(i));
            if (!cell.isEmpty()) {
                while (cells.size() < i) {
                    cells.add(Cell.EMPTY);
                }
                cells.add(cell);
            }
        }
        return new Line(row.getRowNum(), cells, false);
    }

    private static Cell cell(org.dhatim.fastexcel.reader.@Nullable Cell cell) {
        if (cell == null) {
            return Cell.EMPTY;
        }
        if (cell.getValue() instanceof BigDecimal number) {
            return isDate(cell)
                    ? unusable("The cell is formatted as a date or time, which a spreadsheet does unasked to entries"
                            + " such as 1.5. Format it as a number and type the value again.")
                    : new Cell(Cell.Kind.NUMBER, Value.format(Double.parseDouble(number.toString())));
        }
        if (cell.getType() == CellType.FORMULA && cell.getRawValue() == null) {
            return unusable("The cell's formula was never calculated. Open the workbook in a spreadsheet and save it.");
        }
        if (cell.getValue() instanceof Boolean truth) {
            return Cell.of(truth ? "TRUE" : "FALSE");
        }
        String text = Objects.requireNonNullElse(cell.getRawValue(), "");
        return Cell.of(text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "..." : text);
    }

    private static boolean isDate(org.dhatim.fastexcel.reader.Cell cell) {
        // ECMA-376 part 1, 18.8.30: the built-in formats that show dates and times.
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        if ((id >= 14 && id <= 22) || (id >= 45 && id <= 47)) {
            return true;
        }
        String format = cell.getDataFormatString();
        return format != null
                && DATE_CODE.matcher(LITERALS.matcher(format).replaceAll("")).find();
    }

    private static Cell unusable(String why) {
        return new Cell(Cell.Kind.UNUSABLE, why);
    }
}
