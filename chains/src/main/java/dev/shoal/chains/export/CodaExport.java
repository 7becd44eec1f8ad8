package dev.shoal.chains.export;

import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Draws as BUGS and JAGS save them: an index, and a file for each chain that has one variable after another. */
public final class CodaExport {
    /** The most values that are held to turn draws from rows into columns. */
    private static final int HELD_VALUES = 1 << 20;

    /**
     * R's read.table splits the index at spaces, and heeds quotes and #. A spreadsheet may split it at commas, so a
     * minus after one stays only as the sign of an index.
     */
    private static final Pattern UNSAFE = Pattern.compile("[^\\p{L}\\p{M}\\p{N}._,\\[\\]-]|(?<=,)-(?!\\d+[],])");
    /** read.table takes these for values. */
    private static final Set<String> VALUES = Set.of("NA", "NaN", "Inf");

    /** And these, if the index has no other name. */
    private static final Set<String> LOGICALS = Set.of("T", "F", "TRUE", "FALSE", "true", "false", "True", "False");

    private final Selection selection;
    private final Provenance provenance;
    private final int heldValues;

    CodaExport(Selection selection, Provenance provenance, int heldValues) {
        this.selection = selection;
        this.provenance = provenance;
        this.heldValues = heldValues;
    }

    /** The files of the folder, by name. */
    public static Map<String, Content> of(Selection selection, Provenance provenance) {
        return new CodaExport(selection, provenance, HELD_VALUES).files();
    }

    Map<String, Content> files() {
        String prefix = LOGICALS.containsAll(selection.names()) ? "v_" : "";
        List<String> names = Renaming.distinct(selection.names(), name -> prefix + mend(name));
        Map<String, Content> files = new LinkedHashMap<>();
        files.put("CODAindex.txt", out -> writeIndex(names, out));
        for (int i = 0; i < selection.chains(); i++) {
            int chain = i;
            files.put("CODAchain" + (chain + 1) + ".txt", out -> writeChain(chain, out));
        }
        files.put(CsvExport.NAMES_FILE, CsvExport.names("name", names, selection.names()));
        return files;
    }

    private static String mend(String name) {
        String safe = UNSAFE.matcher(name).replaceAll("_");
        return safe.isEmpty() || !Character.isLetter(safe.codePointAt(0)) || VALUES.contains(safe) ? "v_" + safe : safe;
    }

    private void writeIndex(List<String> names, OutputStream out) throws IOException {
        Text text = new Text(out);
        long rows = selection.rows();
        for (int i = 0; i < names.size(); i++) {
            text.add(names.get(i))
                    .add(" ")
                    .count(i * rows + 1)
                    .add(" ")
                    .count((i + 1) * rows)
                    .endLine();
        }
        text.flush();
    }

    /** Each pass over the chain writes one variable as it comes, and holds as many of the next as there is room for. */
    private void writeChain(int chain, OutputStream out) throws IOException {
        Text text = new Text(out);
        int rows = selection.rows();
        double[][] held = new double[Math.min(selection.width() - 1, heldValues / Math.max(1, rows))][rows];
        for (int from = 0; from < selection.width(); from += held.length + 1) {
            Selection pass = selection.slice(from, Math.min(selection.width(), from + held.length + 1));
            pass.forEachRow(chain, (row, values) -> {
                writeLine(text, row, values[0]);
                for (int i = 1; i < values.length; i++) {
                    held[i - 1][row] = values[i];
                }
            });
            for (int i = 1; i < pass.width(); i++) {
                for (int row = 0; row < rows; row++) {
                    writeLine(text, row, held[i - 1][row]);
                }
            }
        }
        text.flush();
    }

    /** Iterations count from the start of warm-up, as in JAGS. coda infers the thinning from them. */
    private void writeLine(Text text, int row, double value) throws IOException {
        long iteration = row * provenance.stride(selection) + provenance.warmup() + provenance.thin();
        text.count(iteration).add(" ").number(value).endLine();
    }
}
