package dev.shoal.data;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A checked table in the long layout. Two tables are equal if they hold the same data, however these were saved. */
public final class Table {
    private final TableSchema schema;

    private final String file;
    private final List<String> columns;
    private final List<Row> sorted;

    public Table(TableSchema schema, String file, List<String> columns, List<Row> rows) {
        this.schema = schema;

        this.file = file;
        this.columns = List.copyOf(columns);
        this.sorted = rows.stream().sorted(order(schema)).toList();
    }

    public String name() {
        return schema.name();
    }

    /** Never empty. Sorted by the key or, with no key, by every column, so the file's order changes no result. */
    public List<Row> rows() {
        return sorted;
    }

    /** The rows that are not blank in a column. */
    public List<Row> rowsWith(String column) {
        return sorted.stream().filter(row -> row.has(column)).toList();
    }

    /** The numbers of a column, row by row, without its blanks. */
    public List<Double> numbers(String column) {
        return rowsWith(column).stream().map(row -> row.number(column)).toList();
    }

    /** Whether the file gave this column, or a default filled it. */
    public boolean hasColumn(String column) {
        return columns.contains(column);
    }

    /** Sentences on any standard errors that are not used, as the file does not say their scale, with both cures. */
    public Optional<String> unscaledErrorsNote() {
        return schema.columns().stream()
                .filter(Column::isUnscaled)
                .filter(column -> !rowsWith(column.name()).isEmpty())
                .findFirst()
                .map(column ->
                        "The standard errors (" + column.name() + ") are not used, since they may be on either of two"
                                + " scales. " + column.unscaledCures().orElseThrow());
    }

    /** A fault in the table as a whole. */
    public Fault fault(String message) {
        return new Fault(message, name(), file, 0, null);
    }

    /** The table as a clean long CSV file: the same text for equal tables, which reads back as an equal table. */
    public String toCsv() {
        StringBuilder csv = new StringBuilder(String.join(",", columns)).append('\n');
        for (Row row : sorted) {
            // Labels hold no commas, quotes or line breaks, so nothing needs quoting.
            csv.append(columns.stream().map(c -> row.value(c).text()).collect(Collectors.joining(",")));
            csv.append('\n');
        }
        return csv.toString();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Table table
                && name().equals(table.name())
                && columns.equals(table.columns)
                && contents().equals(table.contents());
    }

    @Override
    public int hashCode() {
        return Objects.hash(name(), columns, contents());
    }

    @Override
    public String toString() {
        return name() + "\n" + toCsv();
    }

    public String file() {
        return file;
    }

    public TableSchema schema() {
        return schema;
    }

    /** The same table with other rows, which have one more column. */
    public Table with(String column, List<Row> rows) {
        List<String> present = schema.columns().stream()
                .map(Column::name)
                .filter(each -> each.equals(column) || hasColumn(each))
                .toList();
        return new Table(schema, file, present, rows);
    }

    private List<List<Value>> contents() {
        return sorted.stream().map(Row::values).toList();
    }

    private static Comparator<Row> order(TableSchema schema) {
        return Stream.concat(schema.keyColumns().stream(), schema.columns().stream())
                .map(column -> schema.indexOf(column.name()))
                .map(i -> Comparator.comparing((Row row) -> row.values().get(i)))
                .reduce(Comparator::thenComparing)
                .orElseThrow();
    }
}
