package dev.shoal.data.cell;

import dev.shoal.data.Column;
import dev.shoal.data.InputException;
import dev.shoal.data.Names;
import dev.shoal.data.TableSchema;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads split years, such as 1998/99, and decimal ones, such as 1998.5. */
public final class Years {
    private static final Pattern SPLIT = Pattern.compile("(\\d{4}) ?[-/\u2013] ?(\\d\\d|\\d{4})");
    private static final Pattern DECIMAL = Pattern.compile("(\\d{4})[.,](\\d*[1-9])0*");
    private static final Pattern SCIENTIFIC = Pattern.compile("(\\d)[.,](\\d{3})(\\d*)[eE]\\+?0*3");
    private static final Pattern ANY = Pattern.compile("(1[6-9]|2[01])\\d\\d([.,]\\d*| ?[-/\u2013] ?\\d{2,4})?");

    /** A spreadsheet's sum of twelfths, which falls just short of the next year. */
    private static final String ROUNDING_ERROR = "999999";

    private final TableSchema schema;
    private final Findings findings;

    public Years(TableSchema schema, Findings findings) {
        this.schema = schema;
        this.findings = findings;
    }

    public static boolean looksLikeOne(Cell cell) {
        return ANY.matcher(plain(cell)).matches();
    }

    /** The same text for all the cells of one year. */
    public static String key(Cell cell) {
        return looksLikeOne(cell) ? plain(cell).substring(0, 4) : cell.text();
    }

    /** The time within the year, such as 0.25. */
    public static Cell timing(Cell cell) {
        Matcher decimal = DECIMAL.matcher(plain(cell));
        boolean within = decimal.matches() && !decimal.group(2).startsWith(ROUNDING_ERROR);
        return Cell.of(within ? "0." + decimal.group(2) : "0");
    }

    /** The cell with a whole year in place of a split or decimal one. */
    public Cell whole(Cell cell, Column column) {
        Matcher split = SPLIT.matcher(cell.text());
        if (split.matches()) {
            return ofSplit(cell.text(), Integer.parseInt(split.group(1)), split.group(2), column);
        }
        Matcher decimal = DECIMAL.matcher(plain(cell));
        if (!decimal.matches() || !schema.isOfCatchOrIndex() || column.splitYear() == Column.SplitYear.LAST) {
            return cell;
        }
        int year = Integer.parseInt(decimal.group(1)) + (decimal.group(2).startsWith(ROUNDING_ERROR) ? 1 : 0);
        findings.noticeOnce(
                "decimal year",
                Names.quote(cell.text()) + " is read as the year " + year + ", and so on: the model has no use for the"
                        + " timing within a year.");
        return Cell.of(String.valueOf(year));
    }

    /** NumPy writes 1998.5 as 1.9985e+03. */
    private static String plain(Cell cell) {
        Matcher parts = SCIENTIFIC.matcher(cell.text());
        return parts.matches() ? parts.group(1) + parts.group(2) + "." + parts.group(3) : cell.text();
    }

    private Cell ofSplit(String text, int first, String second, Column column) {
        if (!String.valueOf(first + 1).endsWith(second)) {
            throw new InputException(Names.quote(text) + " is neither a year nor a split year such as 1998/99. Give"
                    + " one year in each row, and any month in a column of its own.");
        }
        if (column.splitYear() == Column.SplitYear.NEITHER) {
            throw new InputException(
                    Names.quote(text) + " could be " + first + " or " + (first + 1) + " in this table. Give one year.");
        }
        boolean last = column.splitYear() == Column.SplitYear.LAST;
        int year = last ? first + 1 : first;
        findings.noticeOnce(
                "split year",
                Names.quote(text) + " is read as the year " + year + ", and so on"
                        + (last ? ", since this table takes the " + column.description() + "." : "."));
        return Cell.of(String.valueOf(year));
    }
}
