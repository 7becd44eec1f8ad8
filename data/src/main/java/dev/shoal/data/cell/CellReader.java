package dev.shoal.data.cell;

import dev.shoal.data.Column;
import dev.shoal.data.InputException;
import dev.shoal.data.Limits;
import dev.shoal.data.Names;
import dev.shoal.data.Value;
import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Holds one cell to its column's rule. A refusal is an {@link InputException} that the caller places. */
public final class CellReader {
    private static final Pattern BARRED_IN_LABEL = Pattern.compile("[\\[\\],\"\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");
    private static final Pattern FORMULA_OR_COMMENT = Pattern.compile("[-=+@]|#( |$)");
    private static final Pattern DASH_OR_DOT = Pattern.compile("[-\u2013\u2014.]+");
    private static final Pattern MISSING_CODE = Pattern.compile("-(1|9+)([.,]0*)?");
    private static final Pattern SHEET_ERROR = Pattern.compile("#[A-Z/0]+[!?]");

    private final Numbers numbers;

    public CellReader(Numbers numbers) {
        this.numbers = numbers;
    }

    public Value read(Cell cell, Column column) {
        if (cell.isUnusable()) {
            throw new InputException(cell.text());
        }
        if (cell.text().indexOf('\uFFFD') >= 0) {
            throw new InputException(Names.quote(cell.text())
                    + " has a character that cannot be decoded. Type it again, and save the table as CSV UTF-8.");
        }
        if (cell.isMissing()) {
            if (column.allowsBlank()) {
                return Value.BLANK;
            }
            String what = cell.isEmpty() ? "The cell is blank" : Names.quote(cell.text()) + " marks a missing value";
            throw new InputException(what + ", but every row needs one here. Give " + column.expected() + ".");
        }
        if (cell.text().startsWith("#") && SHEET_ERROR.matcher(cell.text()).matches()) {
            throw new InputException("The cell holds the error " + cell.text() + ". Mend its formula.");
        }
        return column.isNumeric() ? Value.of(number(cell, column)) : Value.of(label(cell.text(), column));
    }

    private double number(Cell cell, Column column) {
        String text = cell.text();
        double x = cell.kind() == Cell.Kind.NUMBER ? Double.parseDouble(text) : numbers.read(text, column.isWhole());
        if (Double.isNaN(x)) {
            throw new InputException(notANumber(text, column));
        }
        if (Double.isInfinite(x) || (column.isWhole() && Math.abs(x) > Integer.MAX_VALUE)) {
            throw new InputException(Names.quote(text) + " is too large. Check the number and its unit.");
        }
        if (column.isWhole() && x % 1 != 0) {
            throw new InputException(Names.quote(text) + " is not whole. Give " + column.expected() + ".");
        }
        if (!column.range().contains(x)) {
            throw new InputException(outOfRange(text, x, column));
        }
        if (column.isAge() && x > Limits.AGE) {
            throw new InputException(Names.quote(text) + " is past the limit of " + Limits.AGE + ". Check the age.");
        }
        return x;
    }

    private String notANumber(String text, Column column) {
        if (text.endsWith("%")) {
            double percent = numbers.read(text.substring(0, text.length() - 1).strip(), false);
            if (Double.isFinite(percent)) {
                return Names.quote(text) + " is a percentage. " + asProportion(percent);
            }
        }
        if (DASH_OR_DOT.matcher(text).matches()) {
            String cure = column.allowsBlank() ? "Write the number, or NA if missing." : "Write the number.";
            return Names.quote(text) + " could mean zero or missing. " + cure;
        }
        return Names.quote(text) + " is not a number. Give " + column.expected() + ", with no unit or remark.";
    }

    private static String outOfRange(String text, double x, Column column) {
        if (column.range().isProportion() && x > 1 && x <= 100) {
            return Names.quote(text) + " looks like a percentage, but the column holds proportions. " + asProportion(x);
        }
        String message = Names.quote(text) + " is not allowed. Give " + column.expected();
        if (x == 0 || MISSING_CODE.matcher(text).matches()) {
            return message + "; if it stands for no observation, "
                    + (column.allowsBlank() ? "leave the cell blank." : "leave the observation out.");
        }
        return message + ".";
    }

    private static String asProportion(double percent) {
        double proportion = BigDecimal.valueOf(percent).movePointLeft(2).doubleValue();
        return "Divide the column by 100, so that this reads " + Value.format(proportion) + ".";
    }

    /** Whether the cell is fit to name a series. */
    public static boolean isLabel(Cell cell) {
        return !cell.isMissing()
                && !cell.isUnusable()
                && cell.text().length() <= Limits.LABEL_LENGTH
                && !BARRED_IN_LABEL.matcher(cell.text()).find()
                && !FORMULA_OR_COMMENT.matcher(cell.text()).lookingAt();
    }

    private static String label(String text, Column column) {
        if (!column.choices().isEmpty()) {
            return column.choices().stream()
                    .filter(text::equalsIgnoreCase)
                    .findFirst()
                    .orElseThrow(() -> new InputException(Names.quote(text) + " is not allowed. Write one of: "
                            + Names.list(column.choices()) + "."));
        }
        if (text.length() > Limits.LABEL_LENGTH) {
            throw new InputException("The label is longer than " + Limits.LABEL_LENGTH + " characters. Shorten it.");
        }
        if (BARRED_IN_LABEL.matcher(text).find()) {
            throw new InputException(Names.quote(text) + " cannot be a label, since labels go into names like q[cpue]."
                    + " Remove square brackets, commas, double quotes, line breaks and other invisible characters.");
        }
        if (FORMULA_OR_COMMENT.matcher(text).lookingAt()) {
            throw new InputException(Names.quote(text) + " would be taken for a formula or a comment in the results."
                    + " Start the label with a letter or a digit.");
        }
        return text;
    }
}
