package dev.shoal.model.distribution;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** A distribution written as in the reference file, built on constants or on inputs of a graph. */
final class Example {
    final Graph graph = new Graph();
    final List<Expr> inputs = new ArrayList<>();
    final List<Double> values = new ArrayList<>();

    /** The positions of the inputs that may move a little without leaving the distribution's range. */
    final List<Integer> smooth = new ArrayList<>();

    final Distribution distribution;
    private final boolean varying;
    private final boolean dirichlet;

    Example(String name, String arguments, double lower, double upper, boolean varying) {
        this.varying = varying;
        dirichlet = name.equals("ddirch");
        NamedDistribution kind = NamedDistribution.named(name).orElseThrow();
        String[] forms = kind.usage().split(", ", -1);
        List<ExprArray> given = new ArrayList<>();
        for (String argument : arguments.split(";", -1)) {
            int position = given.size();
            given.add(
                    forms[position].contains("[,]")
                            ? matrix(argument)
                            : ExprArray.vector(cells(argument, !kind.mustBeWhole(position))));
        }
        Distribution whole = kind.of(given);
        boolean cut = Double.isFinite(lower) || Double.isFinite(upper);
        distribution = cut ? whole.truncated(bound(lower, whole), bound(upper, whole)) : whole;
    }

    static Example of(CSVRecord row, boolean varying) {
        return new Example(
                row.get("name"), row.get("arguments"), number(row.get("lower")), number(row.get("upper")), varying);
    }

    static Example constant(String name, String arguments) {
        return new Example(name, arguments, Double.NaN, Double.NaN, false);
    }

    static List<CSVRecord> reference() {
        Path file = Path.of("..", "reference", "distributions", "densities.csv");
        try (CSVParser parser = CSVParser.parse(
                Files.readString(file), CSVFormat.DEFAULT.builder().setHeader().get())) {
            return parser.getRecords();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static double number(String text) {
        return Double.parseDouble(text.replace("Inf", "Infinity").replace("NA", "NaN"));
    }

    static double[] numbers(List<Expr> constants) {
        return constants.stream().mapToDouble(Expr::constantValue).toArray();
    }

    List<Expr> cells(String text, boolean mayMove) {
        return Stream.of(text.split(" ", -1))
                .map(cell -> cell(number(cell), mayMove))
                .toList();
    }

    /** Mirrored cells that are equal are one input, so that the matrix stays symmetric as they move. */
    ExprArray matrix(String text) {
        String[] written = text.split(" ", -1);
        int n = (int) Math.sqrt(written.length);
        List<Expr> cells = new ArrayList<>();
        for (int i = 0; i < n * n; i++) {
            int mirror = i / n + i % n * n;
            boolean shared = mirror < i && written[mirror].equals(written[i]);
            cells.add(shared ? cells.get(mirror) : cell(number(written[i]), true));
        }
        return new ExprArray(List.of(n, n), cells);
    }

    List<Expr> value(String text) {
        return distribution.shape().size() == 2 ? matrix(text).cells() : cells(text, !distribution.isDiscrete());
    }

    double[] point() {
        return values.stream().mapToDouble(x -> x).toArray();
    }

    private @Nullable Expr bound(double value, Distribution whole) {
        return Double.isFinite(value) ? cell(value, !whole.isDiscrete()) : null;
    }

    private Expr cell(double value, boolean mayMove) {
        // A Dirichlet's weight of 0 has its meaning only as a constant, and its proportion with it.
        if (!varying || (value == 0 && dirichlet)) {
            return graph.constant(value);
        }
        if (mayMove) {
            smooth.add(inputs.size());
        }
        inputs.add(graph.input());
        values.add(value);
        return inputs.get(inputs.size() - 1);
    }
}
