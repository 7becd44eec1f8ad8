package dev.shoal.data.read;

import dev.shoal.data.Fault;
import dev.shoal.data.Faults;
import dev.shoal.data.Names;
import dev.shoal.data.Table;
import dev.shoal.data.TableSchema;
import dev.shoal.data.Tables;
import dev.shoal.data.file.TableSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;

/** Reads the sources of one job into its {@link Tables}. */
public final class TablesReader {
    private TablesReader() {}

    /**
     * Reads and checks every source.
     *
     * @param sources by table name, in any letter case
     * @param notices hears of whatever was left out or interpreted
     * @throws InputException with the faults of all the tables
     */
    public static Tables read(List<TableSchema> schemas, Map<String, TableSource> sources, Consumer<String> notices) {
        Faults faults = new Faults();
        List<String> known = schemas.stream().map(TableSchema::name).toList();
        TreeSet<String> unclaimed = new TreeSet<>(sources.keySet());
        List<Table> tables = new ArrayList<>();
        for (TableSchema schema : schemas) {
            List<String> given = unclaimed.stream()
                    .filter(name -> Names.same(name, schema.name()))
                    .toList();
            given.forEach(unclaimed::remove);
            TableSource source = given.isEmpty() ? null : sources.get(given.get(0));
            if (given.size() > 1) {
                faults.add(fault(schema.name(), "It is given more than once, as " + Names.list(given) + ". Keep one."));
            } else if (source != null) {
                faults.attempt(() ->
                        tables.add(TableReader.read(schema, source, isFilled(schema, schemas, sources), notices)));
            } else if (!schema.isOptional()) {
                faults.add(fault(
                        schema.name(),
                        "The table is missing. Give it, as " + schema.name() + ".csv or a sheet of that name, with the"
                                + " columns " + schema.columnList() + "."));
            }
        }
        for (String name : unclaimed) {
            faults.add(fault(name, "The model has no such table. " + Names.suggest(name, known)));
        }
        faults.throwIfAny();
        for (TableSchema schema : schemas) {
            schema.target()
                    .ifPresent(target -> new Tables(tables).find(schema.name()).ifPresent(extra -> {
                        tables.remove(extra);
                        boolean replaces = isBase(target.table(), sources) && !isBase(schema.name(), sources);
                        tables.replaceAll(table -> table.name().equals(target.table())
                                ? new Join(table, extra, target.column(), notices).table(replaces)
                                : table);
                    }));
        }
        return new Tables(tables);
    }

    /** Whether another of the sources gives a column of this table. */
    private static boolean isFilled(TableSchema table, List<TableSchema> schemas, Map<String, TableSource> sources) {
        return schemas.stream()
                .filter(other -> other.target().map(TableSchema.Target::table).equals(Optional.of(table.name())))
                .anyMatch(other -> sources.keySet().stream().anyMatch(name -> Names.same(name, other.name())));
    }

    private static boolean isBase(String table, Map<String, TableSource> sources) {
        return sources.entrySet().stream()
                .anyMatch(source ->
                        Names.same(source.getKey(), table) && source.getValue().isBase());
    }

    private static Fault fault(String table, String message) {
        return new Fault(message, table, null, 0, null);
    }
}
