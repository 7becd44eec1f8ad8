package dev.shoal.data.cell;

import dev.shoal.data.InputException;
import dev.shoal.data.Names;
import dev.shoal.data.Value;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the numbers of one file. A file has one decimal mark, shown by the numbers that can be read only one way (0,5
 * or 1,234.5); that mark settles the ones that can be read two ways (1,234).
 */
public final class Numbers {
    private static final int LONGEST = 100;
    private static final Pattern BELOW_THOUSAND = Pattern.compile("[1-9]\\d{0,2}");

    private final Mark point = new Mark('.', ',', "point");
    private final Mark comma = new Mark(',', '.', "comma");
    private final Grid.Format format;
    private final Findings findings;

    /** Whether a column runs like 950, 1.020: what thousands separators look like, and a fixed format does not. */
    private boolean mayBeGrouped;

    /** One way to write numbers, and the file's evidence for it. */
    private static final class Mark {
        private final char decimal;
        private final char thousands;
        private final String name;
        private final Pattern pattern;
        private int votes;
        private boolean groupsThousands;
        private String example = "";

        Mark(char decimal, char thousands, String name) {
            this.decimal = decimal;
            this.thousands = thousands;
            this.name = name;
            String whole = "(?:[1-9]\\d{0,2}([" + thousands + " '\u2019])\\d{3}(?:\\1\\d{3})*|\\d*)";
            this.pattern = Pattern.compile(
                    "[+-]?(?=[" + decimal + "]?\\d)" + whole + "(?:[" + decimal + "]\\d*)?(?:[eE][+-]?\\d+)?");
        }

        /** NaN if the text is not a number when written this way. */
        double read(String text) {
            Matcher parts = pattern.matcher(text);
            if (text.length() > LONGEST || !parts.matches()) {
                return Double.NaN;
            }
            String digits = parts.group(1) == null ? text : text.replace(parts.group(1), "");
            return Double.parseDouble(digits.replace(decimal, '.'));
        }
    }

    public Numbers(Grid.Format format, Findings findings) {
        this.format = format;
        this.findings = findings;
    }

    /** Takes a column as evidence. All columns are observed before any cell is read. */
    public void observe(List<Line> rows, Field column) {
        boolean marked = false;
        boolean belowThousand = false;
        for (Line row : rows) {
            Cell cell = column.cell(row);
            if (cell.kind() == Cell.Kind.TEXT && hasMark(cell.text())) {
                marked = true;
                vote(ascii(cell.text()), row.number());
            } else if (!belowThousand) {
                belowThousand = BELOW_THOUSAND.matcher(cell.text()).matches();
            }
        }
        mayBeGrouped |= marked && belowThousand;
    }

    private void vote(String text, int row) {
        boolean byPoint = !Double.isNaN(point.read(text));
        if (byPoint == Double.isNaN(comma.read(text)) && !isPadded(text)) {
            Mark mark = byPoint ? point : comma;
            mark.groupsThousands |= text.indexOf(mark.thousands) >= 0;
            if (mark.votes++ == 0) {
                mark.example = Names.quote(text) + " in row " + row;
            }
        }
    }

    /** The number, or NaN if the text is none; throws if it is one that cannot be trusted. */
    double read(String typed, boolean whole) {
        String text = ascii(typed);
        double byPoint = point.read(text);
        if (!hasMark(text)) {
            return byPoint;
        }
        double byComma = comma.read(text);
        if (!Double.isNaN(byPoint) && !Double.isNaN(byComma)) {
            return settle(text, whole);
        }
        boolean hasPoint = !Double.isNaN(byPoint);
        Mark mark = hasPoint ? point : comma;
        double number = hasPoint ? byPoint : byComma;
        Mark other = other(mark);
        boolean outvoted = other.votes > mark.votes || (other.votes == mark.votes && !isUsual(mark));
        if (!Double.isNaN(number) && other.votes > 0 && outvoted && !isPadded(text)) {
            throw new InputException(Names.quote(text) + " does not fit the decimal " + other.name + " of "
                    + other.example + ". Use one decimal mark throughout.");
        }
        return number;
    }

    /** For text such as 1,234, whose one mark is either the decimal mark or a thousands separator. */
    private double settle(String text, boolean whole) {
        Mark mark = text.indexOf('.') >= 0 ? point : comma;
        Mark other = other(mark);
        double small = mark.read(text);
        double large = other.read(text);
        if (mark.votes > other.votes) {
            return small;
        }
        if (isUsual(mark) && other.votes == 0) {
            if (format == Grid.Format.COMMAS || format == Grid.Format.OBJECTS) {
                return small;
            }
            if (!mayBeGrouped) {
                findings.noticeOnce(
                        "decimal",
                        "A " + mark.name + " is read as the decimal mark: " + Names.quote(text) + " is "
                                + Value.format(small) + ", not " + Value.format(large) + ".");
                return small;
            }
        }
        // One cell typed with the other mark must not make all the rest a thousand times larger.
        boolean shown = isUsual(mark) ? other.groupsThousands : other.votes > 0 || (whole && small % 1 != 0);
        if (shown && mark.votes == 0) {
            findings.noticeOnce(
                    "thousands",
                    "A " + mark.name + " is read as a thousands separator: " + Names.quote(text) + " is "
                            + Value.format(large) + ".");
            return large;
        }
        throw new InputException(Names.quote(text) + " could be " + Value.format(small) + " or " + Value.format(large)
                + ". Save the table as .xlsx with numbers in number cells, or as CSV with commas between cells,"
                + " decimal points and no thousands separators.");
    }

    /** Whether the programs that write this format use this decimal mark. */
    private boolean isUsual(Mark mark) {
        return mark.equals(format == Grid.Format.SEMICOLONS ? comma : point);
    }

    private Mark other(Mark mark) {
        return mark.equals(point) ? comma : point;
    }

    /** A whole number such as 1985.0, which scripts write whatever the rest of the file does. */
    private static boolean isPadded(String text) {
        return text.endsWith(".0") && text.indexOf(',') < 0;
    }

    private static boolean hasMark(String text) {
        return text.indexOf('.') >= 0 || text.indexOf(',') >= 0;
    }

    private static String ascii(String text) {
        return text.replace('\u2212', '-');
    }
}
