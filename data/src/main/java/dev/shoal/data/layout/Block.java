package dev.shoal.data.layout;

import dev.shoal.data.Column;
import dev.shoal.data.Names;
import dev.shoal.data.TableSchema;
import dev.shoal.data.cell.Cell;
import dev.shoal.data.cell.Findings;
import dev.shoal.data.cell.Line;
import dev.shoal.data.cell.Years;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The table proper within a file, without the titles, comments and footnotes around it. Each step of the reading gives
 * a new block, with fewer rows or with more known of its columns.
 *
 * @param header what each column is taken to be
 * @param asWritten the header as the file has it, for messages
 * @param uses of the columns that hold none of the table's values
 */
public record Block(Line header, Line asWritten, List<Line> rows, Map<Integer, Use> uses) {
    /** What has become of a column. */
    enum Use {
        /** The user has kept rows by it. */
        FILTER,
        /** It has told the reader what the rows are. */
        SERVED,
        DROPPED
    }

    Block(Line header, List<Line> rows) {
        this(header, header, rows, Map.of());
    }

    /** The cells under one header. */
    public Stream<Cell> column(int index) {
        return rows.stream().map(row -> row.cell(index));
    }

    public String name(int position) {
        return header.cell(position).isUnusable() ? "" : header.cell(position).text();
    }

    public String written(int position) {
        return asWritten.title(position);
    }

    /** Of every column that has a header and is not dropped. */
    public List<Integer> allPositions() {
        return IntStream.range(0, header.filledWidth())
                .filter(position -> !name(position).isEmpty())
                .boxed()
                .toList();
    }

    /** Of the columns with such a header that may still hold values. */
    List<Integer> positions(Predicate<String> wanted) {
        return allPositions().stream()
                .filter(position -> !uses.containsKey(position) && wanted.test(name(position)))
                .toList();
    }

    public Optional<Integer> find(TableSchema schema, Column column) {
        return allPositions().stream()
                .filter(position -> schema.columnFor(name(position)).equals(Optional.of(column)))
                .findFirst();
    }

    /** The one column that the user names, by its header in the file or else by what it is taken to be. */
    int require(String typed, String purpose, Findings findings) {
        String wanted = Cell.of(typed).text();
        List<Integer> all = IntStream.range(0, asWritten.filledWidth()).boxed().toList();
        List<Predicate<Integer>> tests = List.of(
                i -> written(i).equals(wanted),
                i -> Names.same(written(i), wanted),
                i -> !name(i).isEmpty() && Names.same(name(i), wanted));
        for (Predicate<Integer> test : tests) {
            List<Integer> found = all.stream().filter(test).toList();
            if (found.size() == 1) {
                return found.get(0);
            }
            if (found.size() > 1) {
                throw findings.stop(header.number(), wanted, "Several columns have this header. Change all but one.");
            }
        }
        throw findings.stop(
                header.number(),
                wanted,
                "There is no such column to " + purpose + ". "
                        + Names.suggest(wanted, all.stream().map(this::written).toList()));
    }

    /** The different cells of a column, each as it is first spelt. */
    public List<String> labels(int position) {
        Set<String> seen = new HashSet<>();
        return column(position)
                .distinct()
                .filter(cell -> seen.add(cell.labelKey()))
                .map(Cell::text)
                .toList();
    }

    /** Whether more than half of the cells that are filled in pass a test. */
    public boolean mostly(int position, Predicate<Cell> test) {
        return column(position)
                        .filter(cell -> !cell.isMissing())
                        .mapToInt(cell -> test.test(cell) ? 1 : -1)
                        .sum()
                > 0;
    }

    public boolean repeatsYears(TableSchema schema) {
        Set<String> seen = new HashSet<>();
        return schema.yearColumn().flatMap(year -> find(schema, year)).stream()
                .flatMap(this::column)
                .anyMatch(cell -> !cell.isMissing() && !seen.add(Years.key(cell)));
    }

    /** For a column that decides how rows are read, though it is not the table's. */
    public void refuseUnusable(int position, Findings findings) {
        rows.stream()
                .filter(row -> row.cell(position).isUnusable())
                .forEach(row -> findings.fault(
                        row.number(), written(position), row.cell(position).text()));
    }

    boolean isRenamed(int position) {
        return !header.cell(position).equals(asWritten.cell(position));
    }

    public boolean isFilter(int position) {
        return uses.get(position) == Use.FILTER;
    }

    public boolean isServed(int position) {
        return isFilter(position) || uses.get(position) == Use.SERVED;
    }

    boolean isDropped(int position) {
        return uses.get(position) == Use.DROPPED;
    }

    Block keeping(Predicate<Line> wanted) {
        return new Block(header, asWritten, rows.stream().filter(wanted).toList(), uses);
    }

    Block renamed(int position, String name) {
        List<Cell> cells = new ArrayList<>(header.cells());
        cells.set(position, Cell.of(name));
        return new Block(new Line(header.number(), cells, false), asWritten, rows, uses);
    }

    /** Renamed on the reader's own judgement, of which the user is told. */
    Block readAs(int position, Column column, Findings findings) {
        findings.notice(Names.quote(written(position)) + " is read as " + Names.quote(column.name()) + ".");
        return renamed(position, column.name());
    }

    Block filteredBy(int position) {
        return with(position, Use.FILTER);
    }

    public Block served(int position) {
        return isServed(position) ? this : with(position, Use.SERVED);
    }

    Block dropped(int position) {
        return renamed(position, "").with(position, Use.DROPPED);
    }

    private Block with(int position, Use use) {
        Map<Integer, Use> changed = new HashMap<>(uses);
        changed.put(position, use);
        return new Block(header, asWritten, rows, changed);
    }
}
