package dev.shoal.chains;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Writes draws as one table, in the layout of the R package posterior's {@code draws_df}: UTF-8, LF, a row per draw,
 * chain after chain. {@code .chain} and {@code .iteration} count from 1, and {@code .draw} runs on across chains.
 *
 * <p>A number has the fewest digits that read back as the same double, on any JDK. Those that are not finite are
 * {@code NaN}, {@code Infinity} and {@code -Infinity}.
 */
public final class CsvExport {
    private static final int FLUSH_CHARS = 1 << 16;
    /** Where a cell could begin with a formula, also in a spreadsheet that splits at semicolons or tabs. */
    private static final Pattern FORMULA_START = Pattern.compile("(^|[;\\t\\r\\n])(?=[\\s\"]*[-=+@])");

    private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;\"'\\s]");

    private final OutputStream out;
    private final int thin;
    private final StringBuilder text = new StringBuilder(2 * FLUSH_CHARS);
    private long rows;
    /** The draws of the current chain that have been read, written or not. */
    private int seen;

    private CsvExport(OutputStream out, int thin) {
        this.out = out;
        this.thin = thin;
    }

    /**
     * Streams the draws of one or more variables, then flushes {@code out} and leaves it open.
     *
     * @param thin keeps each chain's first draw and every {@code thin}th after it; the rows kept are numbered afresh
     */
    public static void write(Draws draws, int[] variables, int thin, OutputStream out) throws IOException {
        if (thin < 1) {
            throw new IllegalArgumentException("thin must be 1 or more, not " + thin);
        }
        if (variables.length == 0) {
            throw new IllegalArgumentException("there are no variables to export");
        }
        CsvExport export = new CsvExport(out, thin);
        try {
            export.writeHeader(draws.variables(), variables);
            for (int chain = 0; chain < draws.chains(); chain++) {
                export.writeChain(draws, chain, variables);
            }
            export.drain();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        out.flush();
    }

    private void writeHeader(List<String> names, int[] variables) {
        text.append(".chain,.iteration,.draw");
        for (int variable : variables) {
            String name = FORMULA_START.matcher(names.get(variable)).replaceAll("$1'");
            text.append(',').append(NEEDS_QUOTES.matcher(name).find() ? '"' + name.replace("\"", "\"\"") + '"' : name);
        }
        text.append('\n');
    }

    private void writeChain(Draws draws, int chain, int[] variables) {
        seen = 0;
        draws.read(chain, variables, block -> {
            for (int draw = 0; draw < block[0].length; draw++, seen++) {
                if (seen % thin == 0) {
                    writeRow(chain, block, draw);
                }
            }
        });
    }

    private void writeRow(int chain, double[][] block, int draw) {
        text.append(chain + 1).append(',').append(seen / thin + 1).append(',').append(++rows);
        for (double[] column : block) {
            text.append(',').append(NumberOutput.toString(column[draw], true));
        }
        text.append('\n');
        if (text.length() >= FLUSH_CHARS) {
            drain();
        }
    }

    private void drain() {
        try {
            out.write(text.toString().getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        text.setLength(0);
    }
}
