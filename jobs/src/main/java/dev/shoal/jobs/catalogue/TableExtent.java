package dev.shoal.jobs.catalogue;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.shoal.data.Row;
import dev.shoal.data.Table;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How much a table, or one series of it, holds: enough for its owner to tell whether it is the one that was meant.
 *
 * @param rows those with no catch or index, in a table that has such a column, are not counted
 * @param values the range of the catches or of the index
 * @param cvs how many of the rows have a CV; null in a table with no such column
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record TableExtent(
        String name,
        int rows,
        @Nullable Span years,
        @Nullable Span values,
        @Nullable Integer cvs,
        @Nullable List<TableExtent> series) {

    /** Both ends are included. */
    public record Span(double from, double to) {}

    static TableExtent of(Table table) {
        List<TableExtent> series = Stream.of("series", "survey")
                .filter(table::hasColumn)
                .findFirst()
                .map(label -> series(table, label))
                .orElse(null);
        return of(table, table.name(), table.rows(), series);
    }

    private static List<TableExtent> series(Table table, String label) {
        return table.rows().stream()
                .collect(Collectors.groupingBy(row -> row.text(label), LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(each -> of(table, each.getKey(), each.getValue(), null))
                .toList();
    }

    private static TableExtent of(Table table, String name, List<Row> all, @Nullable List<TableExtent> series) {
        String value = table.hasColumn("catch_t") ? "catch_t" : "value";
        List<Row> rows = table.hasColumn(value) ? having(value, all) : all;
        Integer cvs = table.hasColumn("cv") ? having("cv", rows).size() : null;
        return new TableExtent(name, rows.size(), span(table, "year", rows), span(table, value, rows), cvs, series);
    }

    private static List<Row> having(String column, List<Row> rows) {
        return rows.stream().filter(row -> row.has(column)).toList();
    }

    private static @Nullable Span span(Table table, String column, List<Row> rows) {
        if (!table.hasColumn(column)) {
            return null;
        }
        DoubleSummaryStatistics numbers = having(column, rows).stream()
                .mapToDouble(row -> row.number(column))
                .summaryStatistics();
        return numbers.getCount() == 0 ? null : new Span(numbers.getMin(), numbers.getMax());
    }
}
