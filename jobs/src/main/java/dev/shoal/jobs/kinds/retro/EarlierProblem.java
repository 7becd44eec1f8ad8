package dev.shoal.jobs.kinds.retro;

import dev.shoal.data.Row;
import dev.shoal.data.Table;
import dev.shoal.data.TableSchema;
import dev.shoal.data.Tables;
import dev.shoal.data.file.TableSource;
import dev.shoal.data.read.TablesReader;
import dev.shoal.jobs.source.Stock;
import dev.shoal.jobs.source.StockProblem;
import dev.shoal.model.Model;
import dev.shoal.model.Problem;
import dev.shoal.model.Settings;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Makes a problem what it would have been some years ago. */
final class EarlierProblem {
    private static final String YEAR = "year";
    private static final String SERIES = "series";
    private static final String VALUE = "value";

    private EarlierProblem() {}

    /**
     * The problem as it stood when a year's catch was the last. It keeps the full problem's priors, those that depend
     * on the tables too, so that only the data differ.
     *
     * @param notices hears of what is lost altogether
     */
    static StockProblem upTo(int lastYear, StockProblem full, String name, Consumer<String> notices) {
        long began = System.nanoTime();
        Stock stock = full.stock();
        Model model = stock.model();
        int fullYear = Collections.max(model.years(stock.tables()));
        List<TableSchema> schemas = stock.analysis().declaration().tables();
        Map<String, TableSource> sources = new LinkedHashMap<>();
        for (TableSchema schema : schemas) {
            stock.tables()
                    .find(schema.name())
                    .flatMap(table -> cut(table, schema, known(table, lastYear, fullYear), notices))
                    .ifPresent(csv -> sources.put(schema.name(), TableSource.text(schema.name() + ".csv", csv)));
        }
        Tables tables = TablesReader.read(schemas, sources, notice -> {});
        // As inherited settings, the priors of years and series that have gone are passed over.
        Problem problem = Problem.of(
                model, tables, model.settingsUpTo(lastYear, full.problem().settings()), Settings.NONE, notice -> {});
        Stock earlier = new Stock(
                stock.source(),
                model,
                stock.traits(),
                tables,
                stock.description().replaceFirst("\\.$", "") + "; up to " + lastYear,
                stock.own());
        return new StockProblem(earlier, name, problem, (System.nanoTime() - began) / 1e9);
    }

    /** A series that runs beyond the catches, as a survey early in the next year does, keeps that lead. */
    private static Predicate<Row> known(Table table, int lastYear, int fullYear) {
        if (!isOfSeries(table)) {
            return row -> row.integer(YEAR) <= lastYear;
        }
        Map<String, Integer> leads = new TreeMap<>();
        table.rows().stream()
                .filter(row -> row.has(VALUE) && row.integer(YEAR) > fullYear)
                .forEach(row -> leads.merge(row.text(SERIES), row.integer(YEAR) - fullYear, Math::max));
        return row -> row.integer(YEAR) <= lastYear + leads.getOrDefault(row.text(SERIES), 0);
    }

    private static boolean isOfSeries(Table table) {
        return table.hasColumn(YEAR) && table.hasColumn(SERIES) && table.hasColumn(VALUE);
    }

    /** As CSV; empty if nothing is left of a table that the model can do without. */
    private static Optional<String> cut(
            Table table, TableSchema schema, Predicate<Row> known, Consumer<String> notices) {
        if (!table.hasColumn(YEAR)) {
            return Optional.of(table.toCsv());
        }
        List<String> lost = schema.role() == TableSchema.Role.INDEX ? seriesLost(table, known) : List.of();
        lost.forEach(series -> notices.accept("the index " + series + " has fewer than 2 values, and is left out"));
        List<String> lines = table.toCsv().lines().toList();
        StringBuilder kept = new StringBuilder();
        for (int i = 0; i < table.rows().size(); i++) {
            Row row = table.rows().get(i);
            if (known.test(row) && (lost.isEmpty() || !lost.contains(row.text(SERIES)))) {
                kept.append(lines.get(i + 1)).append('\n');
            }
        }
        if (kept.isEmpty() && schema.isOptional()) {
            notices.accept("nothing is left of the table " + table.name());
            return Optional.empty();
        }
        return Optional.of(lines.get(0) + "\n" + kept);
    }

    /** One value of a relative index shows no trend: it only sets its own catchability. */
    private static List<String> seriesLost(Table table, Predicate<Row> known) {
        if (!isOfSeries(table)) {
            return List.of();
        }
        Map<String, Integer> values = new TreeMap<>();
        table.rows()
                .forEach(
                        row -> values.merge(row.text(SERIES), row.has(VALUE) && known.test(row) ? 1 : 0, Integer::sum));
        values.values().removeIf(count -> count > 1);
        return List.copyOf(values.keySet());
    }
}
