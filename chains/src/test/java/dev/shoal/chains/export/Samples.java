package dev.shoal.chains.export;

import dev.shoal.chains.Draws;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Synthetic draws with awkward names, each of which tells where it belongs. */
final class Samples {
    static final List<String> NAMES = List.of(
            "k",
            "n[1984,0]",
            "n[1984,1]",
            "n[1984,2]",
            "n[1985,0]",
            "n[1985,1]",
            "n[1985,2]",
            "log.alpha",
            "log_alpha",
            "R[9]",
            "N[2,3]",
            "N[3,1]",
            "q[trawl, \"west\"]",
            "q[Sør #1's]",
            "q[two\nlines]",
            "q[two lines]",
            "=1+1",
            "NA",
            "odd__",
            "lp__");

    static final Provenance METROPOLIS = new Provenance("sample", 42, 400, 3, null);
    static final Provenance NUTS = new Provenance(
            "sample", 42, 400, 3, new Provenance.Nuts(10, 0.4, List.of(new double[] {4, -1e-5}, new double[] {
                -1e-5, 0.25
            })));

    private Samples() {}

    /** All three count from 1. The third takes up every bit. */
    static double value(int variable, int chain, int draw) {
        return 1e6 * variable + 1e4 * chain + draw + 1 / 3.0;
    }

    /** Made as they are read, in blocks of 7. */
    record Made(List<String> variables, int chains, int drawsPerChain) implements Draws {
        @Override
        public void read(int chain, int[] wanted, Consumer<double[][]> blocks) {
            for (int from = 0; from < drawsPerChain; from += 7) {
                double[][] block = new double[wanted.length][Math.min(7, drawsPerChain - from)];
                for (int i = 0; i < wanted.length; i++) {
                    for (int draw = 0; draw < block[i].length; draw++) {
                        block[i][draw] = value(wanted[i] + 1, chain + 1, from + draw + 1);
                    }
                }
                blocks.accept(block);
            }
        }
    }

    static Selection all(Draws draws, int thin) {
        return new Selection(draws, IntStream.range(0, draws.variables().size()).toArray(), thin);
    }

    /** Draws 1, 5 and 9 of two chains of ten, in every format. */
    static Map<String, Content> files() {
        Selection selection = all(new Made(NAMES, 2, 10), 4);
        Map<String, Content> files = new TreeMap<>();
        files.put("draws.csv", CsvExport.of(selection));
        files.put("draws.json", JsonExport.of(selection, NUTS));
        files.put("draws.psv", PsvExport.of(selection));
        files.put("draws.psv.variables.txt", PsvExport.names(selection));
        StanCsvExport.of(selection, NUTS).forEach((name, file) -> files.put("nuts/" + name, file));
        StanCsvExport.of(selection, METROPOLIS).forEach((name, file) -> files.put("metropolis/" + name, file));
        CodaExport.of(selection, NUTS).forEach((name, file) -> files.put("coda/" + name, file));
        return files;
    }

    static byte[] bytes(Content content) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        content.writeTo(out);
        return out.toByteArray();
    }

    static String text(Content content) throws IOException {
        return new String(bytes(content), StandardCharsets.UTF_8);
    }

    /** Writes the reference files into the given folder, for its R script to check. */
    public static void main(String[] args) throws IOException {
        for (Map.Entry<String, Content> file : files().entrySet()) {
            Path path = Path.of(args[0], file.getKey());
            Files.createDirectories(path.getParent());
            Files.write(path, bytes(file.getValue()));
        }
    }
}
