package dev.shoal.bugs.data;

import dev.shoal.bugs.data.Source.Entry;
import dev.shoal.bugs.data.Tokens.Kind;
import dev.shoal.bugs.data.Tokens.Token;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads BUGS's rectangular form: a header such as {@code n[] y[,1] y[,2]}, a row for each first index, and END. */
final class Rectangle {
    private final Source source;
    private final Tokens tokens;
    private final List<Heading> headings = new ArrayList<>();
    private final List<double[]> rows = new ArrayList<>();

    /** The indices are those after the first, from 1. */
    private record Heading(String name, List<Integer> indices, int line) {}

    private Rectangle(Source source, Tokens tokens) {
        this.source = source;
        this.tokens = tokens;
    }

    static List<Entry> read(Source source, Tokens tokens, RParser parser) {
        Rectangle rectangle = new Rectangle(source, tokens);
        while (tokens.peek().kind() == Kind.WORD && tokens.following().is("[")) {
            rectangle.heading();
        }
        do {
            rectangle.row(parser);
        } while (!rectangle.atEnd());
        tokens.next();
        Map<String, List<Integer>> columns = new LinkedHashMap<>();
        for (int i = 0; i < rectangle.headings.size(); i++) {
            columns.computeIfAbsent(rectangle.headings.get(i).name(), name -> new ArrayList<>())
                    .add(i);
        }
        return columns.values().stream()
                .flatMap(own -> rectangle.array(own).stream())
                .toList();
    }

    private boolean atEnd() {
        if (tokens.peek().kind() == Kind.END) {
            throw tokens.unexpected("END after the last row");
        }
        return tokens.peek().text().equals("END");
    }

    private void heading() {
        Token name = tokens.next();
        source.spend(name.line(), 1);
        tokens.next();
        List<Integer> indices = new ArrayList<>();
        while (tokens.take(",")) {
            if (!tokens.peek().text().matches("[1-9]\\d{0,6}")) {
                throw tokens.unexpected("an index, as in y[,1]");
            }
            indices.add(Integer.valueOf(tokens.next().text()));
            source.checkDepth(name.line(), indices.size() + 1);
        }
        tokens.expect("]", "a heading with an empty first index, such as x[] or y[,1]");
        headings.add(new Heading(name.text(), indices, name.line()));
    }

    /** A row may run over several lines, but must end with one: otherwise a lost value would shift all the rest. */
    private void row(RParser parser) {
        double[] row = new double[headings.size()];
        int start = tokens.peek().line();
        int line = start;
        boolean whole = true;
        for (int i = 0; i < row.length && whole; i++) {
            whole = !atEnd();
            line = tokens.peek().line();
            row[i] = whole ? parser.number() : 0;
        }
        if (!whole || (!atEnd() && tokens.peek().line() == line)) {
            throw source.fault(
                    start,
                    "The row does not have " + row.length + " values, one for each heading."
                            + " Write NA for a missing one.");
        }
        rows.add(row);
    }

    private List<Entry> array(List<Integer> columns) {
        Heading first = headings.get(columns.get(0));
        List<List<Integer>> given =
                columns.stream().map(i -> headings.get(i).indices()).toList();
        int rank = first.indices().size();
        List<Integer> shape = new ArrayList<>(List.of(rows.size()));
        boolean alike = given.stream().allMatch(indices -> indices.size() == rank);
        for (int d = 0; d < rank && alike; d++) {
            int dimension = d;
            shape.add(given.stream()
                    .mapToInt(indices -> indices.get(dimension))
                    .max()
                    .orElseThrow());
        }
        if (!alike
                || Set.copyOf(given).size() != given.size()
                || DataArray.cellsIn(shape) != (double) rows.size() * given.size()) {
            throw source.fault(
                    first.line(),
                    "The headings of " + Source.quote(first.name())
                            + " must name each of its columns once, from 1 on.");
        }
        double[] cells = new double[rows.size() * columns.size()];
        for (int column : columns) {
            int offset = 0;
            for (int d = rank - 1; d >= 0; d--) {
                offset = offset * shape.get(d + 1)
                        + headings.get(column).indices().get(d)
                        - 1;
            }
            for (int r = 0; r < rows.size(); r++) {
                cells[offset * rows.size() + r] = rows.get(r)[column];
            }
        }
        return source.entry(first.line(), first.name(), DataArray.of(shape, cells));
    }
}
