package dev.shoal.chains.export;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Draws as one table, in the layout of the R package posterior's {@code draws_df}: a row per draw, chain after chain.
 * {@code .chain} and {@code .iteration} count the rows that are kept from 1, and {@code .draw} runs on across chains.
 */
public final class CsvExport {
    static final List<String> KEYS = List.of(".chain", ".iteration", ".draw");
    /**
     * The table that says which variable each name in a folder stands for. It does not end in ".csv", because users
     * hand all files with that ending to a reader of chains.
     */
    public static final String NAMES_FILE = "variables.txt";

    /**
     * Where a cell could begin with a formula, also in a spreadsheet that splits at semicolons or tabs. Text that has
     * an apostrophe there already gets one more, so that no two texts become the same.
     */
    private static final Pattern FORMULA_START = Pattern.compile("(^|[;\\t\\r\\n])(?=[\\h\\v\"']*[-=+@])");

    private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;\"'\\s]");

    private CsvExport() {}

    public static Content of(Selection selection) {
        return out -> {
            Text text = new Text(out).add(String.join(",", KEYS));
            selection.names().forEach(name -> text.add(",").add(cell(name)));
            text.endLine();
            for (int chain = 0; chain < selection.chains(); chain++) {
                String start = (chain + 1) + ",";
                long before = (long) chain * selection.rows();
                selection.forEachRow(chain, (row, values) -> {
                    text.add(start).count(row + 1L).add(",").count(before + row + 1);
                    text.add(",").numbers(values).endLine();
                });
            }
            text.flush();
        };
    }

    /** Any text as one cell, which no spreadsheet takes for a formula. */
    public static String cell(String text) {
        String safe = FORMULA_START.matcher(text).replaceAll("$1'");
        return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }

    /**
     * The fewest digits that read back as the same double, on any JDK; or {@code NaN}, {@code Infinity} or
     * {@code -Infinity}.
     */
    public static String number(double value) {
        return NumberOutput.toString(value, true);
    }

    /** A table of what a format calls each variable, under the given heading. */
    static Content names(String heading, List<String> written, List<String> variables) {
        return out -> {
            Text text = new Text(out);
            text.add(heading).add(",variable").endLine();
            for (int i = 0; i < variables.size(); i++) {
                text.add(cell(written.get(i)))
                        .add(",")
                        .add(cell(variables.get(i)))
                        .endLine();
            }
            text.flush();
        };
    }
}
