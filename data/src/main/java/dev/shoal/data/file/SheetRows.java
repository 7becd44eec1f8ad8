package dev.shoal.data.file;

import dev.shoal.data.Limits;
import dev.shoal.data.Value;
import dev.shoal.data.cell.Cell;
import dev.shoal.data.cell.Line;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/**
 * Reads the rows of a worksheet (ECMA-376 part 1, 18.3). No formula is parsed: only its saved result counts. A cell
 * that has no usable value says why, and is a fault only if a table uses it.
 */
final class SheetRows {
    /** Hears of each row that holds anything. */
    interface Listener {
        /** Returns whether more rows are wanted. */
        boolean row(Line line, boolean hidden);
    }

    private static final Pattern ADDRESS = Pattern.compile("\\$?([A-Z]{1,3})\\$?(\\d{1,7})");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
    private static final int LETTERS = 26;
    private static final int LONGEST_NUMBER = 100;

    private static final Cell DATE = new Cell(
            Cell.Kind.UNUSABLE,
            "The cell is formatted as a date or time, which a spreadsheet does unasked to entries such as 1.5."
                    + " Format it as a number and type the value again.");
    private static final Cell DAMAGED = new Cell(Cell.Kind.UNUSABLE, "The cell's value is damaged. Type it again.");

    private final List<String> texts;
    private final DateStyles styles;
    private final boolean awaitsCalculation;

    /** For each column, the last row that an array formula fills. Only the array's first cell has the formula. */
    private final int[] arrayEnds = new int[Limits.COLUMNS];

    private int row;
    private int column;

    /** A sheet awaits calculation if its writer left that to the next program, and saved 0 for each result. */
    SheetRows(List<String> texts, DateStyles styles, boolean awaitsCalculation) {
        this.texts = texts;
        this.styles = styles;
        this.awaitsCalculation = awaitsCalculation;
    }

    void read(XmlCursor xml, Listener listener) throws XMLStreamException {
        boolean wanted = true;
        while (wanted && xml.nextWithin("sheetData")) {
            if (xml.is("row")) {
                row = xml.attribute("r").isEmpty() ? row + 1 : Integer.parseInt(xml.attribute("r"));
                boolean hidden = xml.isTrue("hidden");
                List<Cell> cells = cells(xml);
                wanted = cells.isEmpty() || listener.row(new Line(row, cells, false), hidden);
            }
        }
    }

    private List<Cell> cells(XmlCursor xml) throws XMLStreamException {
        List<Cell> cells = new ArrayList<>();
        column = -1;
        while (xml.nextWithin("row")) {
            if (!xml.is("c")) {
                continue;
            }
            column = xml.attribute("r").isEmpty() ? column + 1 : columnOf(address(xml.attribute("r")));
            if (column >= Limits.SHEET_COLUMNS) {
                throw XlsxPackage.damaged();
            }
            Cell cell = cell(xml);
            if (!cell.isEmpty()) {
                while (cells.size() <= column) {
                    cells.add(Cell.EMPTY);
                }
                cells.set(column, cell);
            }
        }
        return cells;
    }

    private Cell cell(XmlCursor xml) throws XMLStreamException {
        String type = xml.attribute("t");
        String style = xml.attribute("s");
        boolean formula = column < arrayEnds.length && row > 0 && row <= arrayEnds[column];
        String saved = null;
        while (xml.nextWithin("c")) {
            if (xml.is("f")) {
                formula = true;
                noteArray(xml);
            } else if (xml.is("v") || xml.is("is")) {
                saved = xml.text().strip();
            }
        }
        if (formula && isUncalculated(type, saved)) {
            return new Cell(
                    Cell.Kind.UNCALCULATED,
                    "The formula in " + letters(column) + row + " was never calculated. Open the workbook in a"
                            + " spreadsheet, recalculate all of it (Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in"
                            + " LibreOffice), and save it.");
        }
        return saved == null || saved.isEmpty() ? Cell.EMPTY : value(type, style, saved);
    }

    /** Empty text is a true result, as of IF(A1>0,A1,""), where a spreadsheet has calculated it. */
    private boolean isUncalculated(String type, @Nullable String saved) {
        if (saved == null) {
            return true;
        }
        if (saved.isEmpty()) {
            return awaitsCalculation || !(type.equals("str") || type.equals("inlineStr"));
        }
        return awaitsCalculation
                && !type.equals("s")
                && NUMBER.matcher(saved).matches()
                && Double.parseDouble(saved) == 0;
    }

    private Cell value(String type, String style, String saved) {
        return switch (type) {
            case "s" -> sharedText(saved);
            case "b" -> Cell.of(saved.equals("0") || saved.equals("false") ? "FALSE" : "TRUE");
            case "d" -> DATE;
            case "", "n" -> number(style, saved);
            default -> Cell.of(saved);
        };
    }

    private Cell sharedText(String saved) {
        int index = saved.matches("\\d{1,9}") ? Integer.parseInt(saved) : texts.size();
        return index < texts.size() ? Cell.of(texts.get(index)) : DAMAGED;
    }

    private Cell number(String style, String saved) {
        if (saved.length() > LONGEST_NUMBER) {
            return DAMAGED;
        }
        if (!NUMBER.matcher(saved).matches()) {
            return Cell.of(saved);
        }
        return styles.isDate(style) ? DATE : new Cell(Cell.Kind.NUMBER, Value.format(Double.parseDouble(saved)));
    }

    private void noteArray(XmlCursor xml) {
        String range = xml.attribute("ref");
        Matcher last = ADDRESS.matcher(range.substring(range.indexOf(':') + 1));
        if (xml.attribute("t").equals("array") && last.matches()) {
            int end = Math.min(columnOf(last) + 1, arrayEnds.length);
            Arrays.fill(arrayEnds, Math.min(column, end), end, Integer.parseInt(last.group(2)));
        }
    }

    private static Matcher address(String text) {
        Matcher address = ADDRESS.matcher(text);
        if (!address.matches()) {
            throw XlsxPackage.damaged();
        }
        return address;
    }

    private static int columnOf(Matcher address) {
        return address.group(1).chars().reduce(0, (sum, letter) -> LETTERS * sum + letter - 'A' + 1) - 1;
    }

    private static String letters(int column) {
        return (column < LETTERS ? "" : letters(column / LETTERS - 1)) + (char) ('A' + column % LETTERS);
    }
}
