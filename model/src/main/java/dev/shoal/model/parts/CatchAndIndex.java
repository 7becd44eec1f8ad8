package dev.shoal.model.parts;

import static dev.shoal.data.Column.number;
import static dev.shoal.data.Column.text;
import static dev.shoal.data.Column.year;

import dev.shoal.data.Column;
import dev.shoal.data.Faults;
import dev.shoal.data.Row;
import dev.shoal.data.Table;
import dev.shoal.data.TableSchema;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The tables of yearly catches and indices that the production models share. They take JABBA's files as they are. */
public final class CatchAndIndex {
    private static final Column YEAR = year("year", "year").alias("yr", "time");
    private static final Column SERIES = text("series", "name of the index").orDefault("index");

    public static final TableSchema CATCH = TableSchema.of(
                    "catch",
                    "Total catches; their years are the model's years",
                    YEAR,
                    number("catch_t", "catch in tonnes")
                            .nonNegative()
                            .additive()
                            .alias("catch"))
            .as(TableSchema.Role.CATCH)
            .key("year")
            .consecutive("year")
            .summed("catch_t");

    /** A model never sees this table: it becomes the column cv of {@link #index}. */
    public static final TableSchema INDEX_CV = TableSchema.of(
                    "index_cv",
                    "The CVs of the indices, where they have a file of their own",
                    SERIES,
                    YEAR,
                    number("cv", "CV of the index, or standard error of its log")
                            .between(0, 5)
                            .orBlank())
            .key("series", "year")
            .wide("series", "cv")
            .fills("index", "cv");

    private CatchAndIndex() {}

    /** The descriptions say what the indices measure, and what the model does with a CV. */
    public static TableSchema index(String description, String cvDescription) {
        return TableSchema.of(
                        "index",
                        description,
                        SERIES,
                        YEAR,
                        number("value", "the index").positive().orBlank(),
                        number("cv", cvDescription).nonNegative().optional().cvOf("value"))
                .as(TableSchema.Role.INDEX)
                .key("series", "year")
                .wide("series", "value");
    }

    /** The catch of each year, in tonnes. */
    public static List<Double> catches(Table table, Faults faults) {
        List<Double> catches = table.numbers("catch_t");
        if (Collections.max(catches) == 0) {
            faults.add(table.fault("Every catch_t is 0. Nothing else gives the stock a size."));
        }
        return catches;
    }

    /** The rows of each series of an index table, in the table's order. */
    public static Map<String, List<Row>> bySeries(Table index) {
        return index.rows().stream()
                .collect(
                        Collectors.groupingBy(row -> row.text(SERIES.name()), LinkedHashMap::new, Collectors.toList()));
    }
}
