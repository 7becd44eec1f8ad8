package dev.shoal.data.read;

import dev.shoal.data.Faults;
import dev.shoal.data.Names;
import dev.shoal.data.Row;
import dev.shoal.data.Table;
import dev.shoal.data.TableSchema;
import dev.shoal.data.Value;
import dev.shoal.data.layout.Picks;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Fills a column of a table of series from a second table, such as the indices' CVs from a file of their own. */
final class Join {
    /** What the second file may add to a series' name, at either end. */
    private static final List<String> AFFIXES = List.of("cv", "se", "sd", "selog", "logse", "sdlog");

    private final Table main;
    private final Table extra;
    private final String column;
    private final Consumer<String> notices;
    private final TableSchema.Wide wide;
    private final String label;
    private final Faults faults = new Faults();

    Join(Table main, Table extra, String column, Consumer<String> notices) {
        this.main = main;
        this.extra = extra;
        this.column = column;
        this.notices = notices;
        wide = main.schema().wideLayout().orElseThrow();
        label = wide.label().name();
    }

    /**
     * The main table with the column filled in, or else an {@link InputException}.
     *
     * @param replaces whether values that the main table has in that column give way
     */
    Table table(boolean replaces) {
        Optional<Row> own = main.rowsWith(column).stream().findFirst();
        if (own.isPresent() && !replaces) {
            faults.add(
                    extra.fault("The table " + Names.quote(main.name()) + " (" + main.file() + ") has CVs of its own,"
                            + " under " + Names.quote(own.get().header(column)) + ". Give them in one place only."));
            faults.throwIfAny();
        }
        Map<String, String> partners = partners();
        if (own.isPresent() && !partners.isEmpty()) {
            notice("It replaces the CVs that came with " + Names.list(partners.keySet()) + ".");
        }
        Map<List<Value>, Row> given = new HashMap<>();
        extra.rowsWith(column).forEach(row -> given.put(key(row, row.text(label)), row));
        List<Row> rows = new ArrayList<>();
        for (Row row : main.rows()) {
            String partner = partners.get(row.text(label));
            Row match = partner == null ? null : given.get(key(row, partner));
            boolean observed = row.has(wide.value().name());
            if (observed && partner != null && match == null) {
                faults.add(row.fault(
                        wide.value().name(),
                        "The table " + Names.quote(extra.name()) + " has no " + column + " for this value. Add it"
                                + " there, or remove the value."));
            }
            rows.add(observed && match != null ? row.filled(column, match) : row);
        }
        faults.throwIfAny();
        return main.with(column, rows);
    }

    private void notice(String message) {
        notices.accept(extra.fault(message).describe());
    }

    private List<Value> key(Row row, String series) {
        return main.schema().keyColumns().stream()
                .map(key -> key.equals(wide.label()) ? Value.of(series) : row.value(key.name()))
                .toList();
    }

    /** The second table's name for each series that it has. Names are matched, never positions. */
    private Map<String, String> partners() {
        List<String> wanting = labels(main);
        List<String> spare = labels(extra);
        Map<String, String> partners = new LinkedHashMap<>();
        boolean lone = wanting.size() == 1 && spare.size() == 1;
        String unnamed = wide.label().fallback().orElse("");
        for (String series : List.copyOf(wanting)) {
            only(spare, series::equals)
                    .or(() -> only(spare, other -> !labels(main).contains(other) && isVariant(other, series)))
                    .or(() -> only(
                            spare,
                            other -> lone && (series.equals(unnamed) || other.equals(unnamed) || isVariant(other, ""))))
                    .ifPresent(partner -> {
                        partners.put(series, partner);
                        wanting.remove(series);
                        spare.remove(partner);
                    });
        }
        if (!wanting.isEmpty() && !spare.isEmpty()) {
            faults.add(extra.fault("It has nothing for " + Names.list(wanting) + ", and the table "
                    + Names.quote(main.name()) + " has no " + Names.list(spare) + ". Spell each " + label
                    + " alike in both, or take the same ones from both, as with " + Picks.howToPickColumns(main.name())
                    + "."));
        } else if (!wanting.isEmpty()) {
            notice("It has no " + column + " for " + Names.list(wanting) + ".");
        } else if (!spare.isEmpty()) {
            notice("Not used, as the table " + Names.quote(main.name()) + " lacks them: " + Names.list(spare) + ".");
        }
        return partners;
    }

    private static Optional<String> only(List<String> names, Predicate<String> test) {
        List<String> found = names.stream().filter(test).toList();
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    private static boolean isVariant(String other, String series) {
        return Stream.concat(Stream.of(""), AFFIXES.stream())
                .anyMatch(affix -> Names.same(other, series + affix) || Names.same(other, affix + series));
    }

    private List<String> labels(Table table) {
        return new ArrayList<>(
                table.rows().stream().map(row -> row.text(label)).distinct().toList());
    }
}
