package dev.shoal.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Prints a Markdown table, a row at a time. */
final class Table {
    private static final MathContext DIGITS = new MathContext(3);

    Table(String title, String... headings) {
        System.out.println("\n" + title + "\n");
        row((Object[]) headings);
        System.out.println("|---".repeat(headings.length) + "|");
    }

    void row(Object... cells) {
        System.out.println(Arrays.stream(cells)
                .map(cell -> cell instanceof Double value ? figure(value) : String.valueOf(cell))
                .collect(Collectors.joining(" | ", "| ", " |")));
    }

    /** Blank for what was not measured. */
    static String figure(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString()
                : "";
    }
}
