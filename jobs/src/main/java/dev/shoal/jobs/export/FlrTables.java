package dev.shoal.jobs.export;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Tape;
import dev.shoal.chains.export.Content;
import dev.shoal.chains.export.CsvExport;
import dev.shoal.data.InputException;
import dev.shoal.jobs.kinds.fit.FittedRun;
import dev.shoal.jobs.kinds.projection.ProjectedFit;
import dev.shoal.model.Declaration;
import dev.shoal.model.Output;
import dev.shoal.model.Parameter;
import dev.shoal.model.Problem;
import dev.shoal.model.operating.Projectable;
import dev.shoal.model.operating.Projector;
import dev.shoal.model.operating.Sheet;
import dev.shoal.omp.ThinnedDraws;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Draws as CSV files: a long table for each yearly quantity, as FLR's {@code as.FLQuant} reads it, and the model's own
 * {@link Sheet}s. A draw has the same number in all of them.
 */
final class FlrTables {
    /** So many of a sheet's rows are computed at a time. */
    private static final int ROWS = 32;

    private static final String YEAR = "year";
    private static final String AGE = "age";

    private final Problem problem;
    private final ThinnedDraws spread;

    private interface Text {
        void writeTo(Writer out) throws IOException;
    }

    private FlrTables(Problem problem, ThinnedDraws spread) {
        this.problem = problem;
        this.spread = spread;
    }

    /**
     * The files, by name.
     *
     * @param asked empty for all the quantities that run over years, or years and ages
     */
    static Map<String, Content> of(ProjectedFit source, ThinnedDraws spread, List<String> asked) {
        FittedRun fit = source.fit();
        FlrTables tables = new FlrTables(fit.problem(), spread);
        List<String> chosen = asked.isEmpty()
                ? fit.problem().variables().stream().filter(tables::isYearly).toList()
                : IntStream.of(fit.select(asked))
                        .mapToObj(fit.draws().variables()::get)
                        .toList();
        Map<String, List<String>> arrays = new LinkedHashMap<>();
        for (String variable : chosen) {
            if (!tables.isYearly(variable)) {
                throw new InputException("flquant takes quantities that run over years, or years and ages, and "
                        + variable + " does not. The format csv has it.");
            }
            arrays.computeIfAbsent(variable.substring(0, variable.indexOf('[')), name -> new ArrayList<>())
                    .add(variable);
        }
        if (arrays.isEmpty()) {
            throw new InputException(source.model() + " has no yearly quantities for flquant. Use the format csv.");
        }
        Map<String, Content> files = new LinkedHashMap<>();
        arrays.forEach((name, variables) -> files.put(name + ".csv", body(out -> tables.quantity(variables, out))));
        files.put("iters.csv", body(tables::origins));
        if (asked.isEmpty() && fit.subject().stock().analysis() instanceof Projectable model) {
            Projector.Sheets sheets = Projector.Sheets.of(
                    model, fit.problem(), fit.subject().stock().tables());
            sheets.sheets()
                    .forEach(sheet -> files.put(sheet.name() + ".csv", body(out -> tables.sheet(sheet, sheets, out))));
        }
        return files;
    }

    private static Content body(Text text) {
        return stream -> {
            Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
            text.writeTo(out);
            out.flush();
        };
    }

    private List<String> dimensions(String variable) {
        Declaration declaration = problem.declaration();
        String index = declaration
                .parameter(variable)
                .map(Parameter::index)
                .or(() -> declaration.output(variable).map(Output::index))
                .orElse("");
        return List.of(index.split(",", -1));
    }

    /** A third dimension, after year and age, becomes FLR's unit. */
    private boolean isYearly(String variable) {
        List<String> dimensions = dimensions(variable);
        return dimensions.get(0).equals(YEAR)
                && (dimensions.size() == 1 || (dimensions.get(1).equals(AGE) && dimensions.size() <= 3));
    }

    private void quantity(List<String> variables, Writer out) throws IOException {
        List<String> elements = variables.stream()
                .sorted(Comparator.comparing(FlrTables::keys, FlrTables::byAgeFirst))
                .toList();
        String unit =
                problem.declaration().output(variables.get(0)).map(Output::unit).orElse("");
        String ending = unit.isEmpty() ? "\n" : "," + CsvExport.cell(unit) + "\n";
        List<String> columns = List.of(YEAR, AGE, "unit").subList(0, keys(elements.get(0)).length);
        out.write(String.join(",", columns) + ",iter,data" + (unit.isEmpty() ? "\n" : ",units\n"));
        List<String> starts = elements.stream()
                .map(element -> joined(IntStream.of(keys(element))))
                .toList();
        try {
            spread.forEach(elements, (values, draw) -> {
                StringBuilder lines = new StringBuilder();
                for (int i = 0; i < values.length; i++) {
                    lines.append(starts.get(i))
                            .append(draw + 1)
                            .append(',')
                            .append(CsvExport.number(values[i]))
                            .append(ending);
                }
                try {
                    out.append(lines);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }

    private static int[] keys(String variable) {
        String index = variable.substring(variable.indexOf('[') + 1, variable.length() - 1);
        return Stream.of(index.split(",", -1)).mapToInt(Integer::parseInt).toArray();
    }

    /** FLR sorts years, but keeps other levels in the order in which they first appear. */
    private static int byAgeFirst(int[] a, int[] b) {
        int others = Arrays.compare(a, 1, a.length, b, 1, b.length);
        return others != 0 ? others : Integer.compare(a[0], b[0]);
    }

    private static String joined(IntStream keys) {
        return keys.mapToObj(key -> key + ",").collect(Collectors.joining());
    }

    private void origins(Writer out) throws IOException {
        out.write("iter,chain,iteration\n");
        for (int draw = 0; draw < spread.count(); draw++) {
            out.write((draw + 1) + "," + (spread.chain(draw) + 1) + "," + (spread.iteration(draw) + 1) + "\n");
        }
    }

    /** The draw runs fastest, so that a column is an array [sim, ...] as R stores it. */
    private void sheet(Sheet sheet, Projector.Sheets all, Writer out) throws IOException {
        double[][] draws = spread.read(all.variables());
        int width = sheet.columns().size();
        out.write("sim,"
                + Stream.concat(sheet.keys().stream(), sheet.columns().stream()).collect(Collectors.joining(",")));
        for (int from = 0; from < sheet.rows().size(); from += ROWS) {
            List<Sheet.Row> rows =
                    sheet.rows().subList(from, Math.min(sheet.rows().size(), from + ROWS));
            List<Expr> cells =
                    rows.stream().flatMap(row -> row.values().stream()).toList();
            double[][] values = ThinnedDraws.apply(Tape.compile(all.inputs(), cells), draws);
            for (int row = 0; row < rows.size(); row++) {
                String keys = joined(rows.get(row).keys().stream().mapToInt(key -> key));
                for (int draw = 0; draw < values.length; draw++) {
                    out.write("\n" + (draw + 1) + "," + keys);
                    for (int column = 0; column < width; column++) {
                        out.write((column == 0 ? "" : ",") + CsvExport.number(values[draw][row * width + column]));
                    }
                }
            }
        }
        out.write("\n");
    }
}
