package dev.shoal.chains.export;

import dev.shoal.chains.Draws;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Draws as CmdStan saves them: a file for each chain, with the settings in comments. */
public final class StanCsvExport {
    private static final List<String> STATISTICS =
            List.of("lp__", "accept_stat__", "stepsize__", "treedepth__", "n_leapfrog__", "divergent__", "energy__");

    private final Selection selection;
    private final Provenance provenance;
    private final String model;
    private final List<String> names;

    private StanCsvExport(Selection asked, Provenance provenance) {
        Draws draws = asked.source();
        Map<String, Integer> places = new HashMap<>();
        draws.variables().forEach(name -> places.put(name, places.size()));
        List<StanNames.Column> columns = new ArrayList<>();
        STATISTICS.stream().filter(places::containsKey).forEach(name -> columns.add(new StanNames.Column(name, name)));
        columns.addAll(StanNames.of(asked.names().stream()
                .filter(name -> !STATISTICS.contains(name))
                .toList()));
        int[] variables = columns.stream()
                .map(StanNames.Column::variable)
                .mapToInt(places::get)
                .toArray();
        selection = new Selection(draws, variables, asked.thin());
        names = columns.stream().map(StanNames.Column::name).toList();
        model = StanNames.identifier(provenance.model());
        this.provenance = provenance;
    }

    /** The files of the folder, by name. The sampler's statistics come first in each, whether selected or not. */
    public static Map<String, Content> of(Selection selection, Provenance provenance) {
        StanCsvExport export = new StanCsvExport(selection, provenance);
        Map<String, Content> files = new LinkedHashMap<>();
        for (int i = 0; i < selection.chains(); i++) {
            int chain = i;
            files.put(export.model + "_" + (chain + 1) + ".csv", out -> export.writeChain(chain, out));
        }
        files.put(CsvExport.NAMES_FILE, CsvExport.names("name", export.names, export.selection.names()));
        return files;
    }

    private void writeChain(int chain, OutputStream out) throws IOException {
        Text text = new Text(out);
        Provenance.Nuts nuts = provenance.nuts();
        setting(text, "model", model);
        setting(text, "method", "sample");
        // Iterations before thinning. Readers expect num_samples / thin rows, rounded up.
        setting(text, "num_samples", (long) selection.source().drawsPerChain() * provenance.thin());
        setting(text, "num_warmup", provenance.warmup());
        setting(text, "save_warmup", 0);
        setting(text, "thin", provenance.stride(selection));
        setting(text, "algorithm", nuts == null ? "rwm" : "hmc");
        if (nuts != null) {
            setting(text, "engine", "nuts");
            setting(text, "max_depth", nuts.maxDepth());
            setting(text, "metric", nuts.denseMetric() ? "dense_e" : "diag_e");
        }
        setting(text, "id", chain + 1);
        setting(text, "seed", provenance.seed());
        text.add(String.join(",", names)).endLine();
        text.add("# Adaptation terminated").endLine();
        if (nuts != null) {
            adaptation(text, nuts);
        }
        selection.forEachRow(chain, (row, values) -> text.numbers(values).endLine());
        // rstan wants these lines. Chains advance together, so none has a time of its own.
        text.add("# Elapsed Time: NaN seconds (Warm-up)").endLine();
        text.add("#               NaN seconds (Sampling)").endLine();
        text.add("#               NaN seconds (Total)").endLine();
        text.flush();
    }

    /** cmdstanpy wants these very words, in this order, wherever it finds all the statistics of NUTS. */
    private static void adaptation(Text text, Provenance.Nuts nuts) throws IOException {
        setting(text, "Step size", CsvExport.number(nuts.stepSize()));
        text.add(nuts.denseMetric() ? "# Elements" : "# Diagonal elements")
                .add(" of inverse mass matrix:")
                .endLine();
        for (double[] row : nuts.inverseMass()) {
            text.add("# ")
                    .add(Arrays.stream(row).mapToObj(CsvExport::number).collect(Collectors.joining(", ")))
                    .endLine();
        }
    }

    private static void setting(Text text, String name, Object value) throws IOException {
        text.add("# " + name + " = " + value).endLine();
    }
}
